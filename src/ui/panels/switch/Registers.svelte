<!-- @component A set of registers, and under it the stack that its rsp points into. -->
<script lang="ts">
  import type { RegisterSet } from '../../../debugger';
  import { count } from '../../../format';
  import SourceLink from '../../parts/SourceLink.svelte';
  import TaskName from '../../parts/TaskName.svelte';
  import { taskClass } from '../../task-colour';

  const { role, set }: { role: 'Saved' | 'Processor' | 'Loaded'; set: RegisterSet | null } =
    $props();

  const MAX_FRAMES = 3;
  /** Of an address, these stay when there is no room for it all. */
  const LOW_DIGITS = 4;
</script>

{#if set}
  {@const { name, note, registers, stack } = set}
  <div class={['set', taskClass(stack?.id ?? 0)]} role="group" aria-label={role} data-role={role}>
    <div class="box">
      <header>
        <b class:mono={role !== 'Processor'} title={name}>{name}</b>
        <span title={note}>{note}</span>
      </header>
      <dl class="mono">
        {#each registers as { name, value, at } (name)}
          <dt>{name}</dt>
          <dd data-register={name}>
            {#if at}
              <SourceLink {at} />
            {:else if value.startsWith('0x')}
              <span class="high">{value.slice(0, -LOW_DIGITS)}</span><span class="low">
                {value.slice(-LOW_DIGITS)}
              </span>
            {:else}
              {value}
            {/if}
          </dd>
        {/each}
      </dl>
    </div>
    {#if stack}
      {@const hidden = stack.frames.length > MAX_FRAMES}
      <div class="stack">
        <p><TaskName id={stack.id} name="{stack.name}'s stack" /></p>
        <ol class="mono">
          {#each stack.frames.slice(-MAX_FRAMES) as { kind, name, calls }, index (index)}
            <li class={kind}>
              {hidden && index === 0 ? '… ' : ''}{name}{calls > 1 ? ` ×${count(calls)}` : ''}
            </li>
          {/each}
        </ol>
        {#if stack.isDead}
          <p class="gone">
            {role === 'Loaded'
              ? 'It resumed there, and has since left that call.'
              : 'The frame that rsp points to is gone.'}
          </p>
        {:else}
          <p class="pointer">
            <span class="mono">rsp</span>{stack.frames.length === 0 ? ', at the top' : ''}
          </p>
        {/if}
      </div>
    {/if}
  </div>
{:else}
  <div class="set"><p class="box vacant">Nothing {role.toLowerCase()}</p></div>
{/if}

<style>
  .set {
    display: grid;
    grid-row: 1 / -1;
    grid-template: subgrid / minmax(0, 1fr);
  }

  .box {
    min-height: 9rem;
    border: 1px solid var(--task);
    border-radius: var(--radius);
  }

  [data-role='Processor'] .box {
    box-shadow: 0 0 0 1px var(--task);
  }

  .vacant {
    display: grid;
    place-items: center;
    border: 1px dashed var(--line);
    color: var(--muted);
  }

  header {
    display: grid;
    padding: 0.3rem 0.6rem;
    border-radius: var(--radius) var(--radius) 0 0;
    background: var(--task-soft);
    line-height: 1.3;
  }

  header > *,
  .high,
  li {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  header b {
    font-size: 1rem;
  }

  header span {
    color: var(--muted);
    font-size: var(--small);
  }

  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.05rem 0.25rem;
    margin: 0;
    padding: 0.35rem 0.1rem 0.35rem 0.6rem;
  }

  dt {
    color: var(--muted);
  }

  dd {
    display: flex;
    margin: 0;
    padding: 0 0.25rem;
    border-radius: 0.25rem;
    overflow-wrap: anywhere;
  }

  dd:global(.is-moving) {
    position: absolute;
    z-index: 1;
    background: var(--accent-soft);
    opacity: 0;
  }

  .low {
    flex: none;
  }

  dd :global(.link) {
    font-size: 1em;
  }

  .stack {
    align-self: start;
    margin: 0 0.9rem;
    font-size: var(--small);
  }

  /* The line from the registers down to their stack. */
  .stack::before {
    content: '';
    display: block;
    width: 2px;
    height: 0.7rem;
    margin-left: calc(0.325em - 1px);
    background: var(--task);
  }

  p {
    display: flex;
    align-items: center;
    margin: 0;
  }

  ol {
    margin: 0.15rem 0 0;
    padding: 0;
    list-style: none;
  }

  li {
    margin-bottom: 2px;
    padding: 0.05rem 0.4rem;
    border: 1px solid color-mix(in srgb, var(--task) 45%, var(--surface));
    border-radius: 0.3rem;
    background: var(--task-soft);
  }

  .library,
  .elided {
    border-color: var(--line);
    background: none;
    color: var(--muted);
  }

  .signal {
    border-color: var(--warning);
    background: var(--warning-soft);
    color: var(--warning);
  }

  .pointer {
    font-weight: 600;
    line-height: 1.1;
  }

  .pointer::before {
    content: '';
    flex: 1;
    height: 0.6rem;
    margin-right: 0.35rem;
    background: var(--task);
    clip-path: polygon(0 50%, 0.5rem 0, 0.5rem 38%, 100% 38%, 100% 62%, 0.5rem 62%, 0.5rem 100%);
  }

  .gone {
    color: var(--muted);
  }
</style>
