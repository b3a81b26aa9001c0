<!-- @component Beside a submission that was opened from its link. -->
<script lang="ts">
  import type { Exercise, Submission } from '../../../classroom';
  import Callout from '../Callout.svelte';
  import Pane from '../Pane.svelte';
  import { gradebook, type Batch } from './gradebook.svelte';
  import { openGrading } from './open-grading';

  const { submission, exercise }: { submission: Submission; exercise: Exercise | null } = $props();
  const batch: Batch = $derived.by(() => {
    const work = submission;
    return () => [{ source: '', read: () => work }];
  });

  function grade(): void {
    const isGiven = [...gradebook.batches, ...(gradebook.offered?.batches ?? [])].includes(batch);
    if (!isGiven && exercise && exercise.id !== gradebook.exercise?.id)
      gradebook.choose(exercise, batch);
    else if (!isGiven) gradebook.add(batch);
    void openGrading();
  }
</script>

<Pane label="Submission" caption="Submission" title={submission.name}>
  <p>Handed in for “{exercise?.title ?? submission.exercise}”.</p>
  {#if !exercise}
    <Callout tone="warning">
      That exercise is not in this browser, so its locked files and settings are missing here.
      Grading asks for the teacher’s copy.
    </Callout>
  {/if}
  {#snippet footer()}
    <button class="button primary" onclick={grade}>Grade it</button>
  {/snippet}
</Pane>
