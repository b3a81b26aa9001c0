<!-- @component What happens at this step, or why the run on screen is not the code's own. -->
<script lang="ts">
  import { plural } from '../../../format';
  import { preferences } from '../../state/preferences.svelte';
  import { runner } from '../../state/runner.svelte';

  const { moment, isOutOfDate, hasBuildFailed } = $derived(runner);
  const skipped = $derived(preferences.entersLibrary ? 0 : (moment?.skippedSteps ?? 0));
</script>

<p
  role="status"
  aria-label="Narration"
  aria-busy={runner.frame?.isRunning && moment?.awaited.length === 0}
  title={isOutOfDate ? undefined : moment?.narration}
>
  {#if hasBuildFailed}
    <b class="error">The build failed.</b>
    {isOutOfDate ? 'The panels show an earlier run, which is out of date.' : 'Problems says why.'}
  {:else if isOutOfDate}
    <b class="warning">This run is out of date.</b> Press Run to see what your changes do.
  {:else}
    {moment?.narration}
    {#if skipped > 0}
      <small title="To step through them, choose “Go into library code” beside the step buttons.">
        Skipped {plural(skipped, 'step')} of library code.
      </small>
    {/if}
  {/if}
</p>

<style>
  p {
    display: -webkit-box;
    flex: 1;
    margin: 0;
    overflow: hidden;
    font-size: 1.05rem;
    font-weight: 500;
    line-height: 1.2;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }

  small {
    color: var(--muted);
    font-size: var(--small);
    font-weight: 400;
    white-space: nowrap;
  }

  .error {
    color: var(--error);
  }

  .warning {
    color: var(--warning);
  }

  @container (width < 40rem) {
    p {
      flex-basis: 100%;
      font-size: 1rem;
      -webkit-line-clamp: 3;
      line-clamp: 3;
    }
  }
</style>
