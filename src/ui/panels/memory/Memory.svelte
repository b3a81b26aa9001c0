<!-- @component Each area of memory as a column, with high addresses at the top. -->
<script lang="ts">
  import { plural } from '../../../format';
  import { runner } from '../../state/runner.svelte';
  import Region from './Region.svelte';

  const view = $derived(runner.frame?.memory ?? null);
</script>

{#if view}
  <div class="areas">
    {#each view.areas as { name, regions } (name)}
      <div role="group" aria-label={name} class:is-alone={regions.length === 1}>
        <p class="caption">{name}</p>
        <ol>
          {#each regions as region, index (index)}<Region {region} />{/each}
        </ol>
      </div>
    {/each}
  </div>
  <p class="note">
    High addresses are at the top, and stacks grow down.
    {#if view.stacksOmitted > 0}Not drawn: {plural(view.stacksOmitted, 'more stack')}.{/if}
  </p>
{:else if !runner.moment}
  <p class="empty">Run or step the program to see what lies next to each stack.</p>
{/if}

<style>
  .areas {
    display: flex;
    flex: 1 0 auto;
    flex-wrap: wrap;
    gap: 0.8rem;
    padding: 0.5rem 0.8rem 0.3rem;
  }

  [role='group'] {
    display: flex;
    flex: 2 1 13rem;
    flex-direction: column;
    min-width: 0;
    max-width: 36rem;
  }

  .is-alone {
    flex: 1 1 11rem;
    max-width: 15rem;
  }

  ol {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 2px;
    margin: 0.25rem 0 0;
    padding: 0;
    font-size: var(--small);
    line-height: 1.3;
    list-style: none;
  }

  .note {
    margin: 0;
    padding: 0 0.8rem 0.3rem;
    color: var(--muted);
    font-size: var(--small);
  }
</style>
