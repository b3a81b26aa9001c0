<!-- @component One student's line of the table. A cell leads to the moment at which it fails. -->
<script lang="ts">
  import { allFailForOneReason, type Exercise, type Row } from '../../../classroom';
  import Verdict from '../checks/Verdict.svelte';
  import { gradebook } from './gradebook.svelte';
  import { openReview } from './review';

  const { exercise, row }: { exercise: Exercise; row: Row } = $props();
  /** Not so if it could not be read, or hung the compiler. */
  const canOpen = $derived(row.checks.some(({ failure }) => !failure || failure.moment));

  const open = (check: number | null): Promise<void> =>
    openReview({ exercise, row, files: gradebook.filesOf(row) }, check);

  /** After the dialog has opened and taken the focus. */
  const comeBackTo = (check: number | null) => (cell: HTMLElement) => {
    const { visited } = gradebook;
    if (visited?.row === row && visited.check === check) setTimeout(() => cell.focus());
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

<tr>
  <th scope="row">
    {#if canOpen}
      <button class="link" {@attach comeBackTo(null)} onclick={() => open(null)}>
        {row.submission}
      </button>
    {:else}
      {row.submission}
    {/if}
    {#if row.note}<small class="muted">{row.note}</small>{/if}
  </th>
  <td class="cell">{row.passed}/{row.total}</td>
  {#if allFailForOneReason(row)}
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

  small {
    display: block;
    font-weight: 400;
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

  td .button {
    border-color: transparent;
    background: var(--error-soft);
    font-size: inherit;
  }
</style>
