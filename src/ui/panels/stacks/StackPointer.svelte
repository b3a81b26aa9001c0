<!-- @component An arrow at the place in a stack that rsp, or a saved rsp, points to. -->
<script lang="ts">
  import type { StackPointerView } from '../../../debugger';
  import { taskClass } from '../../task-colour';

  const { pointer }: { pointer: StackPointerView } = $props();

  const REMARKS = {
    processor: '',
    saved: '',
    dead: ', frame gone',
    overwritten: ', frame overwritten',
  };
</script>

<span class={[taskClass(pointer.context), pointer.kind]}>
  {pointer.text}{REMARKS[pointer.kind]}
</span>

<style>
  span {
    display: flex;
    color: var(--muted);
    font-size: var(--small);
    line-height: 1.2;
    overflow-wrap: anywhere;
  }

  span::before {
    content: '';
    flex: 1 0 1rem;
    height: 0.6rem;
    margin: 0.22rem 0.3rem 0 0;
    background: var(--task);
    clip-path: polygon(0 50%, 0.5rem 0, 0.5rem 42%, 100% 42%, 100% 58%, 0.5rem 58%, 0.5rem 100%);
  }

  .processor {
    color: var(--ink);
    font-family: var(--mono);
    font-weight: 700;
  }

  .dead::before {
    opacity: 0.4;
  }

  .overwritten {
    color: var(--error);
  }
</style>
