<!-- @component What grading is given: the teacher's copy, the submissions and a roster. -->
<script lang="ts">
  import { findSubmissions, readExercise, submissionsInText } from '../../../classroom';
  import type { Exercise } from '../../../classroom';
  import { pointsOutOf } from '../../../classroom/gradebook';
  import { LESSONS } from '../../../content/lessons';
  import { plural } from '../../../format';
  import { UserError, type LazyEntry } from '../../../project';
  import DropZone from './DropZone.svelte';
  import { gradebook } from './gradebook.svelte';
  import { ownExercises } from './review';
  import RosterZone from './RosterZone.svelte';

  const SHELVES = Object.entries({ 'Your exercises': ownExercises(), Lessons: LESSONS })
    .map(([label, all]) => ({ label, exercises: all.filter(({ checks }) => checks.length > 0) }))
    .filter(({ exercises }) => exercises.length > 0);
  const { exercise } = $derived(gradebook);
  let hasNoLinks = $state(false);

  function choose(chosen: Exercise, notes: string[] = []): void {
    if (chosen.checks.length === 0) throw new UserError('This exercise has no checks to grade by.');
    gradebook.choose({ exercise: chosen, notes });
  }

  function takeFiles(entries: LazyEntry[]): void {
    const notes: string[] = [];
    choose(readExercise(entries, notes), notes);
  }

  /** It is a menu, not a record of the choice, which may still be cancelled. */
  function takeSaved(field: HTMLSelectElement): void {
    const chosen = SHELVES.flatMap(({ exercises }) => exercises)[field.selectedIndex - 1];
    field.selectedIndex = 0;
    if (chosen) choose(chosen);
  }

  /** Links are taken as they are pasted: nobody types one. */
  function takeLinks(field: HTMLTextAreaElement): void {
    const found = submissionsInText(field.value);
    hasNoLinks = found.length === 0 && field.value.trim() !== '';
    if (found.length === 0) return;
    field.value = '';
    gradebook.add(() => found);
  }
</script>

<div class="inputs">
  <DropZone label="1. Your copy of the exercise" onEntries={takeFiles}>
    {#if exercise}
      {@const hidden = exercise.checks.filter((check) => check.hidden).length}
      <b>{exercise.title}</b>: {plural(exercise.checks.length, 'check')}, {hidden} hidden,
      {plural(pointsOutOf(exercise), 'point')}.
    {:else}
      <span class="muted">Drop the teacher’s file, folder or zip here.</span>
    {/if}
    {#snippet more()}
      <select
        class="field grow"
        aria-label="A saved exercise"
        onchange={({ currentTarget }) => takeSaved(currentTarget)}
      >
        <option selected disabled>or a saved one…</option>
        {#each SHELVES as { label, exercises } (label)}
          <optgroup {label}>
            {#each exercises as each (each)}<option>{each.title}</option>{/each}
          </optgroup>
        {/each}
      </select>
    {/snippet}
  </DropZone>

  <DropZone
    label="2. The submissions"
    multiple
    onEntries={(all) => gradebook.add((chosen) => findSubmissions(chosen, all))}
  >
    <span class="muted" role="status">
      {#if hasNoLinks}
        That text holds no link to a submission.
      {:else if !exercise && gradebook.batches.length > 0}
        Received. Grading starts when the exercise is chosen.
      {:else}
        Drop files, folders or your course system’s zip here.
      {/if}
    </span>
    {#snippet more()}
      <textarea
        class="field grow"
        rows="1"
        aria-label="Links to submissions"
        placeholder="or paste links"
        oninput={({ currentTarget }) => takeLinks(currentTarget)}></textarea>
    {/snippet}
  </DropZone>

  <RosterZone />
</div>

<style>
  .inputs {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr));
    gap: 0.8rem;
  }

  .inputs textarea {
    resize: none;
  }
</style>
