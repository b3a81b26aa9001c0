<!-- @component One grade, check by check. One failure is unfolded at a time. -->
<script lang="ts">
  import type { Grade, FailurePoint } from '../../../classroom';
  import Failure from './Failure.svelte';
  import Verdict from './Verdict.svelte';

  interface Props {
    grade: Grade;
    isPrediction: boolean;
    /** The check to unfold first. By default, the first that failed. */
    chosen?: number;
    onJump(check: number, moment: FailurePoint): void;
  }

  const { grade, isPrediction, chosen, onJump }: Props = $props();
  const group = $props.id();
  const unfolded = $derived(chosen ?? grade.checks.findIndex(({ failure }) => failure));
</script>

<ul aria-label="Checks">
  {#each grade.checks as { name, failure }, index (name)}
    {#snippet heading()}
      <Verdict isPassed={!failure} />
      <span>{name}</span>
    {/snippet}
    <li>
      {#if failure}
        <details name={group} open={index === unfolded}>
          <summary class="heading">{@render heading()}</summary>
          <Failure {failure} {isPrediction} onJump={(moment) => onJump(index, moment)} />
        </details>
      {:else}
        <div class="heading">{@render heading()}</div>
      {/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    padding: 0.45rem 0;
  }

  li + li {
    border-top: 1px solid var(--line);
  }

  .heading {
    display: grid;
    grid-template-columns: auto 1fr auto;
    gap: 0.45rem;
    font-weight: 500;
  }

  .heading > :global([role='img']) {
    margin-top: 0.15em;
  }

  summary {
    cursor: pointer;
  }

  details:not([open]) summary::after {
    content: 'Why?';
    color: var(--accent);
    font-size: var(--small);
    line-height: 1.45rem;
  }
</style>
