<script lang="ts">
  import type { ContextView } from '../../../debugger';
  import { layout } from '../../state/layout.svelte';
  import { runner } from '../../state/runner.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { taskClass } from '../../task-colour';

  interface Props {
    context: ContextView;
    isSmall: boolean;
    /** What its record says of it, and what is wrong with its place in a queue. */
    state?: string | null;
    warning?: string | null;
  }

  const { context, isSmall, state = null, warning = null }: Props = $props();

  const { id, name, slot, group, coroutine, reason, at, mask } = $derived(context);
  const place = $derived(at ? `${at.file}:${at.line}` : group === 'finished' ? 'done' : null);
  /** `worker#7` already has a number. A second one beside it would be taken for the same. */
  const ordinal = $derived(/#\d+$/.exec(name)?.[0]);
  const details = $derived(
    [reason ?? place, ordinal && slot !== null && `id ${slot}`, mask && `blocks ${mask}`].filter(
      Boolean,
    ),
  );

  function inspect(): void {
    runner.inspected = id;
    layout.show('variables');
    if (at) void workspace.reveal(at);
  }
</script>

<button
  class={[taskClass(id), group, { small: isSmall, 'has-warning': warning }]}
  title={[name, state, ...details, warning].filter(Boolean).join('\n')}
  onclick={inspect}
>
  <span class="name">
    {#if slot !== null && !ordinal && !isSmall}<span class="slot">{slot}</span>{/if}
    {#if isSmall && ordinal}<span aria-hidden="true">{ordinal}</span>{/if}
    <b class:visually-hidden={isSmall && ordinal}>{name}</b>
    {#if coroutine && !isSmall}<i class="detail">{coroutine}</i>{/if}
    {#if state && !isSmall}<code>{state}</code>{/if}
  </span>
  {#if !isSmall}
    {#each details as detail (detail)}<span class="detail">{detail}</span>{/each}
  {/if}
  {#if warning}<span class="detail warning">{warning}</span>{/if}
</button>

<style>
  button {
    position: relative;
    display: grid;
    min-width: 6.4rem;
    max-width: min(100%, 28rem);
    padding: 0.35rem 0.65rem 0.35rem 0.8rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: inset 4px 0 var(--task);
    text-align: left;
  }

  button:hover,
  .running {
    background: var(--task-soft);
  }

  .running {
    border-color: var(--task);
    box-shadow:
      inset 4px 0 var(--task),
      0 0 0 1px var(--task);
  }

  .finished {
    border-style: dashed;
    color: var(--muted);
    box-shadow: inset 4px 0 color-mix(in srgb, var(--task) 40%, transparent);
  }

  .small {
    min-width: 2.4rem;
    padding: 0 0.4rem 0 0.55rem;
    border-radius: 0.35rem;
    font-size: var(--small);
  }

  .name {
    display: flex;
    gap: 0.4rem;
    align-items: baseline;
    min-width: 0;
  }

  b {
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .slot {
    color: var(--muted);
    font-variant-numeric: tabular-nums;
  }

  .detail {
    color: var(--muted);
    font-size: var(--small);
  }

  code {
    color: var(--muted);
    font-family: var(--mono);
    font-size: 0.75rem;
  }

  .has-warning {
    border-color: var(--warning);
  }

  .warning {
    color: var(--warning);
  }
</style>
