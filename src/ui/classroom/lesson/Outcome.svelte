<!-- @component How the last check went, and after a pass what to remember. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { plural } from '../../../format';
  import Markdown from '../../parts/Markdown.svelte';
  import { builder } from '../../state/builder.svelte';
  import Callout from '../Callout.svelte';
  import CheckList from '../checks/CheckList.svelte';
  import type { ExerciseSession } from './exercise-session.svelte';

  /** `children` go between the checks and the takeaway. */
  const { session, children }: { session: ExerciseSession; children: Snippet } = $props();
  const { exercise, origin, result, checking, isPrediction } = $derived(session);
  /** A prediction cannot be corrected, so a wrong one ends the lesson too. */
  const isDone = $derived(
    result
      ? isPrediction || result.grade.passed === result.grade.total
      : session.progress.value.isPassed,
  );

  /** A new result may lie below a long explanation. */
  function reveal(element: HTMLElement): void {
    if (result || checking) element.scrollIntoView({ block: 'nearest' });
  }
</script>

<div class="outcome" {@attach reveal}>
  <div role="status" aria-label="Result">
    {#if checking}
      <Callout>
        {builder.toolchain.kind === 'loading' ? 'Waiting for the compiler…' : 'Checking…'}
      </Callout>
    {:else if result}
      {@const { passed, total } = result.grade}
      <Callout tone={passed === total ? 'success' : 'warning'}>
        <b>
          {#if isPrediction}
            {passed === total ? 'You predicted it.' : 'The program does something else.'}
          {:else}
            {passed} of {plural(total, 'check')} passed.
          {/if}
        </b>
        {#if session.isResultStale}You have changed the code since.{/if}
      </Callout>
    {:else if session.progress.value.isPassed}
      <Callout tone="success"><b>You have passed this one.</b></Callout>
    {/if}
  </div>
  {#if result && !checking}
    <CheckList
      grade={result.grade}
      {isPrediction}
      onJump={(check, at) => session.showMoment(check, at)}
    />
  {/if}
  {@render children()}
  {#if isDone && !checking}
    {#if exercise.takeaway}
      <h3 class="caption">What to remember</h3>
      <Markdown text={exercise.takeaway} />
    {/if}
    {#if origin.next}
      <p>
        Next lesson: <button class="link" onclick={origin.next.open}>{origin.next.title}</button>
      </p>
    {/if}
  {/if}
</div>

<style>
  .outcome {
    scroll-margin: 0.7rem;
  }

  h3 {
    margin: 0.9rem 0 -0.3rem;
  }

  p {
    margin: 0.65em 0;
  }
</style>
