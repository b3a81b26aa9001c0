<script lang="ts">
  import TaskName from '../../parts/TaskName.svelte';
  import { count } from '../../../format';
  import { runner } from '../../state/runner.svelte';
  import Queue from './Queue.svelte';

  const view = $derived(runner.moment?.scheduler);
</script>

{#if view}
  <div class="scheduler">
    {#each view.threads as thread (thread.id)}
      <Queue {thread} isOneOfSeveral={view.threads.length > 1} />
    {/each}
    {#if view.mutexes.length > 0}
      <div>
        <h2 class="caption">Mutexes</h2>
        <ul aria-label="Mutexes">
          {#each view.mutexes as { name, holder, waiters }, index (index)}
            <li>
              <span>
                <b>{holder}</b> holds {name}{#if waiters.length > 0}; waiting for it: <b>
                    {waiters.join(', ')}
                  </b>{/if}
              </span>
            </li>
          {/each}
        </ul>
      </div>
    {/if}
    {#if view.eventLoop.entries.length > 0}
      <div>
        <h2 class="caption">The event loop watches</h2>
        <ul aria-label="Event loop">
          {#each view.eventLoop.entries as { id, owner, ownerName, what } (id)}
            <li><TaskName id={owner} name={ownerName} /> {what}</li>
          {/each}
          {#if view.eventLoop.omitted > 0}<li class="muted">
              and {count(view.eventLoop.omitted)} more
            </li>{/if}
        </ul>
      </div>
    {/if}
  </div>
{:else}
  <p class="empty">Run or step the program to see who runs, and who is next.</p>
{/if}

<style>
  .scheduler {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 14rem), 1fr));
    gap: 0.7rem;
    padding: 0.65rem 0.8rem;
  }

  .scheduler > div {
    grid-column: 1 / -1;
  }

  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 22rem), 1fr));
    gap: 0 1rem;
    margin: 0.2rem 0 0;
    padding: 0;
  }

  li {
    display: flex;
    gap: 0.5rem;
  }
</style>
