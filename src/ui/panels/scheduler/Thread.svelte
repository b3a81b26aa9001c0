<!-- @component One thread's contexts, by what each is doing. They glide from group to group. -->
<script lang="ts">
  import type { Group, ThreadView } from '../../../debugger';
  import { count } from '../../../format';
  import TaskName from '../../parts/TaskName.svelte';
  import { runner } from '../../state/runner.svelte';
  import ContextCard from './ContextCard.svelte';
  import { leave, moveUp, receive } from './motion';

  const { thread, isOneOfSeveral }: { thread: ThreadView; isOneOfSeveral: boolean } = $props();

  const TITLES = {
    running: 'Running',
    ready: 'Next up',
    suspended: 'Suspended',
    finished: 'Finished',
  } satisfies Partial<Record<Group, string>>;
  const MAX_CARDS = 14;

  const groups = $derived(
    (Object.keys(TITLES) as (keyof typeof TITLES)[]).map((group) => ({
      group,
      contexts: thread.contexts.filter((context) => context.group === group),
    })),
  );
  const runningTitle = $derived(
    runner.moment?.ending ? 'Ran last' : thread.hasProcessor ? TITLES.running : 'Current',
  );
  const hasProcessor = $derived(thread.hasProcessor && !runner.moment?.ending);
  /** Threads with no tasks of their own stand side by side. */
  const isWide = $derived(!isOneOfSeveral || thread.contexts.length > 1);
  const isCrowded = $derived(groups.flatMap(({ contexts }) => contexts).length > MAX_CARDS);
</script>

<div class={{ thread: isOneOfSeveral, 'has-processor': hasProcessor, 'is-wide': isWide }}>
  {#if isOneOfSeveral}
    <h2>
      Thread {thread.name}
      {#if hasProcessor}<span class="muted">has the processor</span>{/if}
    </h2>
  {/if}
  <div class="groups">
    {#each groups as { group, contexts } (group)}
      <div class="group" class:is-empty={contexts.length === 0}>
        <h2 class="caption">
          {group === 'running' ? runningTitle : TITLES[group]}
          {#if contexts.length > 5}({count(contexts.length + thread.omitted[group])}){/if}
        </h2>
        <ol aria-label={TITLES[group]}>
          {#each contexts as context (context.id)}
            <li
              in:receive={{ key: `${context.id}` }}
              out:leave={{ key: `${context.id}` }}
              animate:moveUp
            >
              <ContextCard {context} isSmall={isCrowded && group !== 'running'} />
            </li>
          {/each}
        </ol>
        {#if thread.omitted[group] > 0}<span class="muted">
            and {count(thread.omitted[group])} more
          </span>{/if}
      </div>
    {/each}
  </div>
  {#if thread.chain.length > 0}
    <p>
      <span class="caption">Who resumed whom</span>
      {#each thread.chain as { id, name }, index (index)}{#if index > 0}<span class="muted">
            →
          </span>{/if}<TaskName {id} {name} />{/each}
    </p>
  {/if}
  {#if thread.pending}<p><span class="caption">Pending</span> {thread.pending}</p>{/if}
</div>

<style>
  .is-wide {
    grid-column: 1 / -1;
  }

  .thread {
    padding-left: 0.7rem;
    border-left: 3px solid var(--line);
  }

  .thread.has-processor {
    border-color: var(--accent);
  }

  .thread > h2 {
    margin: 0 0 0.2rem;
    font-size: 1rem;
  }

  .thread > h2 span {
    font-weight: 400;
  }

  .groups {
    position: relative;
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 1.3rem;
  }

  .group {
    max-width: 100%;
  }

  /* Out of sight, but still laid out, so that its last card can be seen to leave. */
  .is-empty {
    width: 0;
    margin-right: -1.3rem;
  }

  .is-empty h2 {
    display: none;
  }

  ol {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3rem;
    margin: 0.3rem 0 0;
    padding: 0;
    list-style: none;
  }

  li {
    max-width: 100%;
  }

  p {
    display: flex;
    flex-wrap: wrap;
    gap: 0 0.5rem;
    align-items: baseline;
    margin: 0.6rem 0 0;
  }
</style>
