<script lang="ts">
  import TaskName from '../../parts/TaskName.svelte';
  import { count } from '../../../format';
  import { LIMITS } from '../../../limits';
  import { runner } from '../../state/runner.svelte';
  import Deadlock from './Deadlock.svelte';
  import Rows from './Rows.svelte';
  import Thread from './Thread.svelte';

  const view = $derived(runner.moment?.scheduler);
</script>

{#if view}
  <div class="scheduler">
    {#each view.deadlocks as cycle (cycle[0]!.id)}<Deadlock {cycle} />{/each}
    {#each view.threads as thread (thread.id)}
      <Thread {thread} isOneOfSeveral={view.threads.length > 1} />
    {/each}
    {#if view.rows.length > 0}<Rows rows={view.rows} />{/if}
    {#if view.rowsOmitted > 0}<div class="muted">and {count(view.rowsOmitted)} more rows</div>{/if}
    {#if view.isCutShort}
      <div class="muted">
        Only the first {count(LIMITS.queueNodes)} nodes were followed, so a queue may be missing.
      </div>
    {/if}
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
    padding: 0.4rem 0.8rem 0.55rem;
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
