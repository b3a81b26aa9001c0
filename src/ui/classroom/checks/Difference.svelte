<!-- @component Expected beside actual, with the first line that differs marked. -->
<script lang="ts">
  import type { CheckFailure } from '../../../classroom';

  const { failure, isPrediction }: { failure: CheckFailure; isPrediction: boolean } = $props();
  const { expected, actual, partsAt } = $derived(failure);
  const length = $derived(Math.max(expected.length, actual.length, partsAt + 1));
</script>

{#snippet line(text: string | undefined, index: number)}
  <td class="mono">
    {#if text !== undefined}{text}{:else if index === partsAt}<i>nothing more</i>{/if}
  </td>
{/snippet}

<table>
  <thead>
    <tr>
      <th scope="col">{isPrediction ? 'The program' : 'Expected'}</th>
      <th scope="col">{isPrediction ? 'Predicted' : 'Actual'}</th>
    </tr>
  </thead>
  <tbody>
    {#each { length }, index (index)}
      <tr class:parts={index === partsAt}>
        {@render line(expected[index], index)}
        {@render line(actual[index], index)}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    margin: 0.5rem 0;
    overflow: hidden;
    border-collapse: collapse;
    border-radius: var(--radius);
    background: var(--sunken);
    font-size: 0.94rem;
    table-layout: fixed;
  }

  th,
  td {
    padding: 0.15rem 0.5rem;
    text-align: left;
    vertical-align: top;
  }

  th {
    padding-top: 0.35rem;
    color: var(--muted);
    font-size: var(--small);
    font-weight: 600;
  }

  td {
    white-space: pre-wrap;
  }

  .parts td {
    background: var(--success-soft);
    font-weight: 600;
  }

  .parts td + td {
    background: var(--error-soft);
  }
</style>
