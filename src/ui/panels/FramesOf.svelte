<!-- @component Chooses the context whose frames the Variables panel shows. -->
<script lang="ts">
  import { runner } from '../state/runner.svelte';

  const { moment } = $derived(runner);
  const contexts = $derived(
    moment?.stacks.filter(({ id, frames }) => frames.length > 0 || id === runner.inspected) ?? [],
  );
  const running = $derived(contexts.find(({ id }) => id === moment?.running));
</script>

{#if moment}
  <label>
    Frames of
    <select class="field" bind:value={runner.inspected}>
      <option value={null}>the running context ({running?.name ?? 'none'})</option>
      {#each contexts as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
  </label>
{/if}

<style>
  label {
    display: flex;
    gap: 0.4rem;
    align-items: center;
    min-width: 0;
    padding-inline: 0.3rem;
    color: var(--muted);
    font-size: var(--small);
    white-space: nowrap;
  }

  select {
    min-height: 1.7rem;
    padding: 0 0.2rem;
    border-color: var(--line);
    color: var(--ink);
    text-overflow: ellipsis;
  }
</style>
