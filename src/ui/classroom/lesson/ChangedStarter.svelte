<!-- @component Tells a student that the starter has changed, and carries their work over to it. -->
<script lang="ts">
  import { carryOver, starterChanges } from '../../../classroom/format/carry-over';
  import type { Exercise } from '../../../classroom';
  import { listOf } from '../../../format';
  import Callout from '../Callout.svelte';
  import type { ExerciseSession } from './exercise-session.svelte';
  import { handoutKey, progressAt, receivedHandouts } from './progress';

  const { session }: { session: ExerciseSession } = $props();
  const { exercise, origin, progress } = $derived(session);
  const workOn = (other: Exercise): typeof progress.value.work =>
    progressAt(handoutKey(other)).value.work;
  // Outside a derived value, since opening a record for the first time sets state.
  let others = $state.raw<Exercise[]>([]);
  $effect.pre(() => {
    const isHandout = origin.key === handoutKey(exercise) && !session.isPrediction;
    others = receivedHandouts().filter(
      (other) =>
        isHandout && other.id === exercise.id && handoutKey(other) !== origin.key && workOn(other),
    );
  });

  function carry(other: Exercise): void {
    const { files, clashes, locked } = carryOver(other, exercise, workOn(other)!.files);
    const sentences = [
      'Your work was carried over.',
      clashes.length > 0 &&
        `In ${listOf(clashes)} your teacher changed lines that you changed too. Yours were kept.`,
      locked.length > 0 &&
        `Your changes to ${listOf(locked)} were left behind, because it is now locked.`,
    ];
    session.takeWork(files, sentences.filter(Boolean).join(' '));
  }
</script>

{#each others as other (other)}
  {@const changed = listOf(starterChanges(other, exercise))}
  {#if progress.value.work === null}
    <Callout tone="warning">
      <b>The starter has changed</b> since you worked on this exercise: {changed}. Your earlier work
      is still under Lessons.
      <p><button class="button small" onclick={() => carry(other)}>Carry my work over</button></p>
    </Callout>
  {/if}
{/each}

<style>
  p {
    margin: 0.4rem 0 0;
  }
</style>
