<!-- @component Hints one at a time, the solution after a confirmation, and a fresh start. -->
<script lang="ts">
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import Markdown from '../../parts/Markdown.svelte';
  import { dialogs } from '../../state/dialogs.svelte';
  import Callout from '../Callout.svelte';
  import type { ExerciseSession } from './exercise-session.svelte';

  const { session }: { session: ExerciseSession } = $props();
  const { hints, solution } = $derived(session.exercise);
  const { hintsShown } = $derived(session.progress.value);
  let stage = $state<'hidden' | 'asking' | 'answer'>('hidden');

  function showSolution(): void {
    stage = session.isPrediction ? 'answer' : 'hidden';
    if (!session.isPrediction) void session.showSolution();
  }

  function startOver(): void {
    stage = 'hidden';
    session.startOver();
  }

  const focus = (element: HTMLElement): void => element.focus();
</script>

<div aria-live="polite">
  {#each hints.slice(0, hintsShown) as hint, index (index)}
    <div class="hint">
      <h3 class="caption">Hint {index + 1} of {hints.length}</h3>
      <Markdown text={hint} />
    </div>
  {/each}
</div>

<div class="row">
  {#if hintsShown < hints.length}
    <button
      class="button small"
      onclick={() => session.progress.update({ hintsShown: hintsShown + 1 })}
    >
      <Lightbulb />{hintsShown === 0 ? 'Show a hint' : 'Next hint'}
    </button>
  {/if}
  {#if solution && !session.mustCommit}
    <button class="button quiet small" onclick={() => (stage = 'asking')}>Solution…</button>
  {/if}
  <button
    class="button quiet small"
    onclick={() => dialogs.open(import('./ImportWorkDialog.svelte'), { session })}
  >
    Import my work…
  </button>
  <button class="button quiet small" onclick={startOver}>Start over</button>
  {#if session.origin.remove}
    <button class="button quiet small" onclick={session.origin.remove}>Remove from Lessons</button>
  {/if}
</div>

{#if stage === 'asking'}
  <Callout tone="warning">
    You will learn more if you try the hints first. Your own work is kept.
    <div class="row">
      <button class="button small" onclick={showSolution}>Show the solution</button>
      <button class="button quiet small" {@attach focus} onclick={() => (stage = 'hidden')}>
        Not yet
      </button>
    </div>
  </Callout>
{:else if stage === 'answer'}
  <Callout>
    <h3 class="caption">The answer</h3>
    <pre>{session.rightAnswer}</pre>
  </Callout>
{/if}

<style>
  .hint {
    margin-top: 0.9rem;
    padding-left: 0.7rem;
    border-left: 3px solid var(--task-1);
  }

  .hint .caption {
    margin-bottom: -0.45em;
  }

  .row {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3rem;
    margin-top: 0.8rem;
  }

  pre {
    margin: 0.3rem 0 0;
    white-space: pre-wrap;
  }
</style>
