<!-- @component A lesson or a teacher's exercise, beside the student's code. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import { ANSWER_FILE } from '../../../classroom';
  import { LESSONS } from '../../../content/lessons';
  import { listOf } from '../../../format';
  import Markdown from '../../parts/Markdown.svelte';
  import { dialogs } from '../../state/dialogs.svelte';
  import Callout from '../Callout.svelte';
  import { KIND_NAMES } from '../kinds';
  import Pane from '../Pane.svelte';
  import ChangedStarter from './ChangedStarter.svelte';
  import type { ExerciseSession } from './exercise-session.svelte';
  import Help from './Help.svelte';
  import HiddenChecks from './HiddenChecks.svelte';
  import Outcome from './Outcome.svelte';

  const { session }: { session: ExerciseSession } = $props();
  const { exercise, progress, origin } = $derived(session);
  const position = $derived(LESSONS.indexOf(exercise) + 1);
  const next = $derived(origin.next);
  const place = $derived(position > 0 ? `Lesson ${position} of ${LESSONS.length}` : 'Exercise');
  const ASKS = {
    stdout: 'What the program prints, line by line',
    turns: 'The name of the task that has each turn',
    switches: 'The name of the context that each switch goes to',
  };
  const subject = $derived(exercise.checks[0]?.expect.prediction);
  let answerField = $state<HTMLTextAreaElement>();
  const handIn = (): Promise<void> => dialogs.open(import('./HandInDialog.svelte'), { session });
</script>

{#key session}
  <Pane label="Lesson" caption="{place} · {KIND_NAMES[exercise.kind]}" title={exercise.title}>
    {#if origin.endPreview}
      <Callout tone="warning">
        This is what a student gets. Nothing typed here is kept.
        <button class="link" onclick={origin.endPreview}>End the preview</button>
      </Callout>
    {/if}
    <ChangedStarter {session} />
    <Markdown text={exercise.explanation} />
    {#if exercise.task}
      <Callout>
        <h3 class="caption">Your task</h3>
        <div class="tight"><Markdown text={exercise.task} /></div>
      </Callout>
    {/if}
    {#if session.isPrediction}
      <label>
        <span><b>Your prediction</b> <code class="muted">{ANSWER_FILE}</code></span>
        <textarea
          bind:this={answerField}
          class="field mono"
          rows="6"
          spellcheck="false"
          autocapitalize="off"
          placeholder={subject && ASKS[subject]}
          readonly={!session.mustCommit}
          value={session.answer}
          oninput={({ currentTarget }) => progress.update({ answer: currentTarget.value })}
        ></textarea>
      </label>
    {/if}
    <Outcome {session}>
      <HiddenChecks {exercise} />
      <!-- What to watch for would reveal the answer. -->
      {#if exercise.watch && !session.mustCommit}
        <h3 class="caption spaced">What to watch</h3>
        <Markdown text={exercise.watch} />
      {/if}
    </Outcome>
    <Help {session} />
    {#if session.carriedPaths.length > 0 && session.view === 'work'}
      <p class="carried muted">
        You brought {listOf(session.carriedPaths)} from the last lesson.
        <button class="link" onclick={() => session.dropCarried()}>
          Use the course’s code instead
        </button>
      </p>
    {/if}

    {#snippet footer()}
      {#if session.view !== 'work'}
        <p role="status">
          {session.view === 'solution' ? 'This is the solution' : 'This is the check’s own run'}, to
          read and step through. Your work is kept as it was.
        </p>
        <button class="button primary" onclick={() => session.showWork()}>
          <ArrowLeft />Back to my work
        </button>
      {:else if session.mustCommit && progress.value.answer === null}
        <button class="button primary" onclick={() => answerField?.focus()}>
          Make a prediction
        </button>
      {:else if session.mustCommit}
        <button class="button primary" onclick={() => session.commit()}>Commit and watch</button>
      {:else}
        <!-- A prediction cannot change once it is committed, so one check is enough. -->
        {#if exercise.checks.length > 0 && !(session.isPrediction && session.result)}
          <button
            class={['button', !(progress.value.isPassed && next) && 'primary']}
            onclick={() => (session.checking ? session.checking.abort() : session.check())}
          >
            {#if session.checking}Cancel{:else}<ListChecks />Check{/if}
          </button>
        {/if}
        <button class="button" onclick={handIn}>Hand in</button>
      {/if}
      {#if next && session.view === 'work'}
        <button
          class={['button', progress.value.isPassed && 'primary']}
          aria-label="Next lesson"
          title="Next lesson: {next.title}"
          onclick={next.open}
        >
          Next<ArrowRight />
        </button>
      {/if}
    {/snippet}
  </Pane>
{/key}

<style>
  .tight {
    margin: -0.4em 0 -0.55em;
  }

  .spaced {
    margin: 1.1rem 0 -0.3rem;
  }

  label {
    display: grid;
    gap: 0.3rem;
    margin-top: 0.7rem;
  }

  textarea {
    min-height: 7rem;
    field-sizing: content;
    resize: vertical;
  }

  textarea:read-only {
    min-height: 0;
    border-color: var(--line);
    background: var(--sunken);
  }

  p {
    width: 100%;
    margin: 0 0.4rem 0.2rem;
  }

  .carried {
    margin: 0.8rem 0 0;
  }
</style>
