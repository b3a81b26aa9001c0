<!-- @component Brings a student's own files, or what they handed in, into the exercise. -->
<script lang="ts">
  import { oneSubmission, submissionsInText, type Candidate } from '../../../classroom';
  import { UserError } from '../../../project';
  import Dialog from '../../parts/Dialog.svelte';
  import Callout from '../Callout.svelte';
  import '../forms.css';
  import DropZone from '../grade/DropZone.svelte';
  import { orProblem } from '../or-problem';
  import type { ExerciseSession } from './exercise-session.svelte';
  import { importWork } from './import-work';

  const { session }: { session: ExerciseSession } = $props();
  let problem = $state<string | null>(null);

  function take(found?: Candidate): void {
    if (!found) throw new UserError('That text holds no link to a hand-in.');
    importWork(session, found.read());
  }

  function takeLink(text: string): void {
    problem = text.trim() ? orProblem(() => take(submissionsInText(text)[0])).problem : null;
  }
</script>

<Dialog title="Import my work">
  <div class="form">
    <p class="muted">
      Your files replace those of the same name here, and you can undo that. Locked files stay as
      your teacher wrote them.
    </p>
    <DropZone
      label="Your files"
      multiple
      onEntries={(all) => take(oneSubmission(session.exercise, all))}
    >
      <span class="muted">
        Drop C files, a folder, a zip or tar, or the file that you handed in.
      </span>
    </DropZone>
    <label class="labelled">
      <span>Or the link that you handed in</span>
      <input
        class="field"
        placeholder="Paste it here"
        oninput={({ currentTarget }) => takeLink(currentTarget.value)}
      />
    </label>
    {#if problem}<Callout tone="error">{problem}</Callout>{/if}
  </div>
</Dialog>
