<!-- @component The student's name and code, as a file or a link for their teacher. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { newSubmission, submissionFile, submissionLink } from '../../../classroom';
  import { listOf } from '../../../format';
  import { downloadName } from '../../../project';
  import { download } from '../../download';
  import { siteAddress } from '../../projects/address';
  import Dialog from '../../parts/Dialog.svelte';
  import { remembered } from '../../state/preferences.svelte';
  import Callout from '../Callout.svelte';
  import '../forms.css';
  import LinkField from '../LinkField.svelte';
  import { orProblem } from '../or-problem';
  import type { ExerciseSession } from './exercise-session.svelte';
  import HiddenChecks from './HiddenChecks.svelte';

  const { session }: { session: ExerciseSession } = $props();
  const { exercise, result } = $derived(session);
  let name = $state(remembered.getItem('student-name') ?? '');
  $effect(() => remembered.setItem('student-name', name));

  const { value: parcel, problem } = $derived(
    orProblem(() => {
      if (!name.trim()) return null;
      const submission = newSubmission(exercise, name, session.files);
      return { submission, link: submissionLink(siteAddress(), submission) };
    }),
  );

  function save(): void {
    if (parcel)
      download(`${downloadName(name)}.${exercise.id}.json`, submissionFile(parcel.submission));
  }
</script>

<Dialog title="Hand in “{exercise.title}”">
  <div class="form">
    <p class="muted">
      Nothing is sent from here. Give the file or the link to your teacher, in the way that your
      course asks for.
    </p>
    <label class="labelled">
      <span>Your name</span>
      <!-- svelte-ignore a11y_autofocus (it is the dialog's one question) -->
      <input class="field" autocomplete="name" maxlength="200" autofocus bind:value={name} />
    </label>
    {#if problem}<Callout tone="error">{problem}</Callout>{/if}
    {#if result && !session.isResultStale && result.grade.passed < result.grade.total}
      <Callout tone="warning">
        This passes {result.grade.passed} of the {result.grade.total} checks that you can see.
      </Callout>
    {/if}
    <HiddenChecks {exercise} />
    <div class="row">
      <button class="button" disabled={!parcel} onclick={save}>
        <Download />Download the file
      </button>
      {#if parcel}
        <span class="muted">
          With your name and {listOf(parcel.submission.files.map(({ path }) => path))}.
        </span>
      {/if}
    </div>
    {#if parcel}<LinkField link={parcel.link} label="Link to hand in" />{/if}
  </div>
</Dialog>
