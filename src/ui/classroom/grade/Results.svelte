<!-- @component The commonest failures, and the table of students by checks. -->
<script lang="ts">
  import { commonFailures, allFailForOneReason } from '../../../classroom';
  import type { CommonFailure } from '../../../classroom';
  import type { MarkedClass } from '../../../classroom/gradebook';
  import { plural } from '../../../format';
  import { gradebook } from './gradebook.svelte';
  import StudentRow from './StudentRow.svelte';

  const MAX_FAILURES = 5;

  const { marked }: { marked: MarkedClass } = $props();
  const { exercise, marks } = $derived(marked);
  const rows = $derived(marks.map(({ row }) => row));
  const failures = $derived(commonFailures(rows).slice(0, MAX_FAILURES));
  const keyOf = ({ check, cause }: CommonFailure): string => `${check}\n${cause}`;
  let chosenKey = $state<string | null>(null);
  const chosen = $derived(failures.find((failure) => keyOf(failure) === chosenKey));
  const shown = $derived(chosen?.rows ?? [...rows.keys()]);

  const isWhole = (failure: CommonFailure): boolean =>
    failure.rows.every((index) => allFailForOneReason(rows[index]!));
</script>

{#if failures.length > 0}
  <section>
    <h3 class="caption">Most common failures</h3>
    <ul aria-label="Most common failures">
      {#each failures as failure (keyOf(failure))}
        <li>
          <button
            aria-pressed={failure === chosen}
            title="Show only these"
            onclick={() => (chosenKey = failure === chosen ? null : keyOf(failure))}
          >
            <span class="share" style:--share={failure.rows.length / rows.length}></span>
            <b>{failure.rows.length}</b>
            <span>
              {failure.cause}
              {#if !isWhole(failure)}<span class="muted">· {failure.check}</span>{/if}
            </span>
          </button>
        </li>
      {/each}
    </ul>
  </section>
{/if}

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
<div class="scroller" tabindex="0" role="region" aria-label="Grades">
  <table>
    <thead>
      <tr>
        <th scope="col" class="corner">Student</th>
        <th scope="col" class="cell">Points</th>
        {#each exercise.checks as { name, hidden, points = 1 } (name)}
          <th scope="col" class="cell">
            {name}{hidden ? ' (hidden)' : ''}{points === 1 ? '' : ` · ${plural(points, 'point')}`}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each shown as index (gradebook.graded[index]!.id)}<StudentRow
          {marked}
          entry={gradebook.graded[index]!}
          mark={marks[index]!}
        />{/each}
    </tbody>
  </table>
</div>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li button {
    display: grid;
    grid-template-columns: min(8rem, 15%) 2.2rem 1fr;
    gap: 0.6rem;
    align-items: center;
    width: 100%;
    padding: 0.2rem 0.5rem;
    border-radius: var(--radius);
    text-align: left;
    overflow-wrap: anywhere;
  }

  li button:is(:hover, [aria-pressed='true']) {
    background: var(--accent-soft);
  }

  b {
    text-align: right;
  }

  .share {
    height: 0.5rem;
    border-radius: 0.25rem;
    background: linear-gradient(90deg, var(--error) calc(100% * var(--share)), var(--line) 0);
  }

  .scroller {
    max-height: max(16rem, 100dvh - 34rem);
    overflow: auto;
  }

  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface);
  }

  .corner {
    left: 0;
    z-index: 2;
    width: 18rem;
  }

  table .cell {
    min-width: 7rem;
    text-align: center;
  }
</style>
