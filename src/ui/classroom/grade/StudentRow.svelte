<!-- @component One student's line of the table. A cell leads to the moment at which it fails. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { untrack } from 'svelte';
  import { allFailForOneReason, isUnread } from '../../../classroom';
  import type { ClassEntry, Mark, MarkedClass } from '../../../classroom/gradebook';
  import Verdict from '../checks/Verdict.svelte';
  import Adjust from './Adjust.svelte';
  import { gradebook } from './gradebook.svelte';
  import { openReview } from './review';

  const { marked, entry, mark }: { marked: MarkedClass; entry: ClassEntry; mark: Mark } = $props();
  const { exercise, outOf } = $derived(marked);
  const { row, points, comment } = $derived(mark);
  const shownPoints = $derived(points === null ? 'No mark' : `${points}/${outOf}`);
  let isAdjusting = $state(false);
  const remarks = $derived(
    [...mark.notes, comment && !isAdjusting ? `Comment: ${comment}` : ''].join(' ').trim(),
  );
  /** Not so if it could not be read, or hung the compiler. */
  const canOpen = $derived(row.checks.some(({ failure }) => !failure || failure.moment));

  function open(check: number | null): Promise<void> {
    gradebook.visited = { id: entry.id, check };
    return openReview(
      { exercise, row, files: typeof entry.work === 'string' ? [] : entry.work.files },
      check,
    );
  }

  /** After the dialog has opened and taken the focus. */
  const comeBackTo = (check: number | null) => (cell: HTMLElement) => {
    const isVisited = untrack(
      () => gradebook.visited?.id === entry.id && gradebook.visited.check === check,
    );
    if (isVisited) setTimeout(() => cell.focus());
  };
</script>

{#snippet verdict(check: number)}
  {@const { name, failure } = row.checks[check]!}
  {#if failure?.moment}
    <button
      class="button small"
      aria-label="{row.submission} fails “{name}”: open that moment"
      {@attach comeBackTo(check)}
      onclick={() => open(check)}
    >
      <Verdict isPassed={false} />
    </button>
  {:else}
    <Verdict isPassed={!failure} />
  {/if}
{/snippet}

<tr class={{ continued: remarks || isAdjusting }}>
  <th scope="row">
    {#if canOpen}
      <button class="link" {@attach comeBackTo(null)} onclick={() => open(null)}>
        {row.submission}
      </button>
    {:else}
      {row.submission}
    {/if}
  </th>
  <td class="cell">
    <button
      class="button quiet small points"
      aria-label="{shownPoints} for {row.submission}: change or comment"
      aria-expanded={isAdjusting}
      onclick={() => (isAdjusting = !isAdjusting)}
    >
      {shownPoints}<Pencil />
    </button>
  </td>
  {#if isUnread(row)}
    <td colspan={row.total} class="muted">Not graded</td>
  {:else if allFailForOneReason(row)}
    <td colspan={row.total}>
      <div class="reason">
        <span class="cell">{@render verdict(0)}</span>
        <span>{row.problem}</span>
      </div>
    </td>
  {:else}
    {#each row.checks as { name, failure }, check (name)}
      <td class="cell" title={failure?.message}>{@render verdict(check)}</td>
    {/each}
  {/if}
</tr>
{#if remarks || isAdjusting}
  <tr class="remarks">
    <td colspan={row.total + 2}>
      {#if isAdjusting}<Adjust {entry} {mark} />{/if}
      {#if remarks}<small class="muted">{remarks}</small>{/if}
    </td>
  </tr>
{/if}

<style>
  tr {
    height: 2.6rem;
  }

  th {
    position: sticky;
    left: 0;
    min-width: 12rem;
    background: var(--surface);
    font-weight: 500;
    overflow-wrap: anywhere;
  }

  tr.continued > * {
    border-bottom: 0;
  }

  tr.remarks {
    height: auto;
  }

  tr.remarks td {
    padding-top: 0;
  }

  small {
    display: block;
    max-width: 64rem;
    overflow-wrap: anywhere;
  }

  .points {
    font-size: inherit;
    white-space: nowrap;
  }

  tr .cell {
    text-align: center;
    font-variant-numeric: tabular-nums;
  }

  .reason {
    display: grid;
    grid-template-columns: 6rem minmax(0, 56rem);
    align-items: center;
    overflow-wrap: anywhere;
  }

  td .button:not(.points) {
    border-color: transparent;
    background: var(--error-soft);
    font-size: inherit;
  }
</style>
