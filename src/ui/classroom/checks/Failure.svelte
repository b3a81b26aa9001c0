<!-- @component Why one check failed: what was wrong, then its cause where that is known. -->
<script lang="ts">
  import type { CheckFailure, FailurePoint } from '../../../classroom';
  import { count } from '../../../format';
  import Markdown from '../../parts/Markdown.svelte';
  import { layout } from '../../state/layout.svelte';
  import Callout from '../Callout.svelte';
  import Difference from './Difference.svelte';

  interface Props {
    failure: CheckFailure;
    isPrediction: boolean;
    onJump(moment: FailurePoint): void;
  }

  const { failure, isPrediction, onJump }: Props = $props();
  const { cause, message, moment, expected, actual, finding, advice } = $derived(failure);
  const isFinding = $derived(cause === finding?.code);
</script>

{#snippet manualLink(page: string)}
  <button class="link" onclick={() => layout.showManual(page)}>Manual: {page}</button>
{/snippet}

<p>{message}</p>
{#if finding && isFinding}
  <p>{finding.fix} {@render manualLink(finding.manual)}</p>
{:else if finding}
  <Callout tone="warning">
    <h3 class="caption">The likely cause</h3>
    <p>{finding.message}</p>
    <p>{finding.fix}</p>
    {#if moment}
      <button
        class="link"
        onclick={() => onJump({ ...moment, step: finding.step, panel: 'problems' })}
      >
        Show {finding.code} in the run
      </button>
    {/if}
  </Callout>
{/if}
{#if advice}<Markdown text={advice} />{/if}
{#if !isFinding && expected.length + actual.length > 0 && moment?.step !== null}
  <Difference {failure} {isPrediction} />
{/if}
{#if moment}
  <button class="button small" onclick={() => onJump(moment)}>
    {moment.step === null ? 'Show the errors' : `Go to step ${count(moment.step)}`}
  </button>
{/if}

<style>
  p {
    margin: 0.4rem 0;
  }
</style>
