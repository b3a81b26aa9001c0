<!-- @component The teacher's own points and comment for one submission, and whose it is. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { ClassEntry, Mark } from '../../../classroom/gradebook';
  import { gradebook } from './gradebook.svelte';

  const { entry, mark }: { entry: ClassEntry; mark: Mark } = $props();
  const { roster } = $derived(gradebook);
  /** Taken once, so that a field is not written to while it is typed in. */
  const first = untrack(() => entry.adjustment);

  function setPoints(field: HTMLInputElement): void {
    if (field.validity.valid)
      gradebook.adjust(entry, { points: field.value ? field.valueAsNumber : null });
  }
</script>

<div class="row" role="group" aria-label="Mark of {mark.row.submission}">
  <label class="labelled points">
    <span>Your points</span>
    <input
      class="field"
      type="number"
      min="0"
      step="any"
      placeholder={String(mark.earned ?? '')}
      value={first?.points}
      oninput={({ currentTarget }) => setPoints(currentTarget)}
      onchange={({ currentTarget }) => currentTarget.reportValidity()}
    />
  </label>
  <label class="labelled grow">
    <span>Comment <small>The student gets it in their feedback file.</small></span>
    <textarea
      class="field"
      rows="1"
      value={first?.comment}
      oninput={({ currentTarget }) => gradebook.adjust(entry, { comment: currentTarget.value })}
    ></textarea>
  </label>
  {#if roster}
    <label class="labelled">
      <span>Student in the roster</span>
      <select
        class="field"
        bind:value={
          () => entry.adjustment?.student ?? '', (student) => gradebook.adjust(entry, { student })
        }
      >
        <option value="">Match automatically</option>
        {#each roster.people as { row, name, ids } (row)}
          <option value={ids[0] ?? name}>{[name, ids[0]].filter(Boolean).join(' · ')}</option>
        {/each}
      </select>
    </label>
  {/if}
</div>

<style>
  div.row {
    align-items: start;
    max-width: 64rem;
  }

  .points {
    width: 7rem;
  }

  textarea {
    field-sizing: content;
  }
</style>
