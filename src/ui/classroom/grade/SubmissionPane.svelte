<!-- @component Beside a submission that was opened from its link. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Exercise, Submission } from '../../../classroom';
  import { LESSONS } from '../../../content/lessons';
  import { reportErrors } from '../../report-errors';
  import Callout from '../Callout.svelte';
  import Pane from '../Pane.svelte';
  import { importWork } from '../lesson/import-work';
  import { ExerciseSession } from '../lesson/exercise-session.svelte';
  import { openHandout, openLesson } from '../lesson/opening';
  import { receivedHandouts } from '../lesson/progress';
  import { sidePane } from '../side-pane.svelte';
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
      gradebook.choose({ exercise, batches: [batch] });
    else if (!isGiven) gradebook.add(batch);
    void openGrading();
  }

  /** The exercise as a student has it in this browser. */
  const own = untrack(() =>
    [...receivedHandouts(), ...LESSONS].find(({ id }) => id === submission.exercise),
  );

  function goOn(given: Exercise): void {
    const work = submission;
    void (LESSONS.includes(given) ? openLesson(given) : openHandout(given));
    const session = sidePane.current?.props.session;
    if (session instanceof ExerciseSession) importWork(session, work);
  }
</script>

<Pane label="Submission" caption="Submission" title={submission.name}>
  <p>Handed in for “{exercise?.title ?? submission.exercise}”.</p>
  {#if !exercise}
    <Callout tone="warning">
      That exercise is not in this browser, so its locked files and settings are missing here.
      Grading asks for the teacher’s copy. If this is your own work, open your teacher’s link and
      choose <b>Import my work</b>.
    </Callout>
  {/if}
  {#snippet footer()}
    {#if own}<button class="button" onclick={() => reportErrors(() => goOn(own))}>
        Continue this work
      </button>{/if}
    <button class="button primary" onclick={grade}>Grade it</button>
  {/snippet}
</Pane>
