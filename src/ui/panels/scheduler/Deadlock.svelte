<!-- @component Contexts that wait for each other, drawn as a loop that returns to the first. -->
<script lang="ts">
  import type { DeadlockView } from '../../../debugger';
  import TaskName from '../../parts/TaskName.svelte';

  const { cycle }: { cycle: DeadlockView } = $props();
</script>

<div class="deadlock">
  <h2 class="caption">Deadlock</h2>
  <ol aria-label="Deadlock">
    {#each cycle as { id, label, lock }, index (id)}
      {@const next = cycle[(index + 1) % cycle.length]!.label}
      <li>
        <span class="waiter"><TaskName {id} name={label} /></span>
        <span class="edge">
          {#if lock}waits for <b>{lock}</b>, which {next} holds{:else}waits for {next} to end{/if}
        </span>
      </li>
    {/each}
  </ol>
</div>

<style>
  .deadlock {
    display: flex;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    gap: 0.2rem 1rem;
    padding: 0.45rem 0.7rem;
    border-radius: var(--radius);
    background: var(--error-soft);
  }

  h2 {
    color: var(--error);
  }

  ol {
    --wire: 2px solid var(--error);
    position: relative;
    margin: 0;
    padding: 0 0 0 1.3rem;
    list-style: none;
  }

  /* The way back, from below the last one to the first. */
  ol::before {
    content: '';
    position: absolute;
    inset: 0.75rem auto 0 0;
    width: 1rem;
    border: var(--wire);
    border-right: 0;
    border-radius: 0.5rem 0 0 0.5rem;
  }

  ol::after,
  li:not(:last-child) .edge::after {
    content: '';
    position: absolute;
    border: 5px solid transparent;
  }

  ol::after {
    top: calc(0.75rem - 4px);
    left: calc(1.3rem - 7px);
    border-left: 7px solid var(--error);
  }

  .waiter {
    display: flex;
    width: fit-content;
    height: 1.5rem;
    align-items: center;
    padding: 0 0.5rem;
    border: 1px solid var(--line);
    border-radius: 0.35rem;
    background: var(--surface);
  }

  .edge {
    position: relative;
    display: block;
    margin-left: 0.8rem;
    padding: 0.1rem 0 0.1rem 0.7rem;
    border-left: var(--wire);
    font-size: var(--small);
  }

  li:not(:last-child) .edge::after {
    bottom: -6px;
    left: -6px;
    border-top: 7px solid var(--error);
  }

  li:last-child .edge {
    border-color: transparent;
  }

  li:last-child .edge::before {
    content: '';
    position: absolute;
    inset: 0 100% 0 -1.3rem;
    border: var(--wire);
    border-top: 0;
    border-left: 0;
    border-radius: 0 0 0.5rem;
  }
</style>
