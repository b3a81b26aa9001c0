<!-- @component One check of a draft. It unfolds to its JSON, where every field can be set. -->
<script lang="ts">
  import { CheckSchema, designFixedBy, pointsFor, type Check } from '../../../classroom';
  import { UserError, parse } from '../../../project';
  import Callout from '../Callout.svelte';
  import Verdict from '../checks/Verdict.svelte';
  import { orProblem } from '../or-problem';
  import type { Draft } from './draft.svelte';
  import type { Verdicts } from './trial.svelte';

  interface Props {
    draft: Draft;
    check: Check;
    /** Once it has been tried. */
    verdicts: Verdicts | undefined;
  }

  const { draft, check, verdicts }: Props = $props();
  /** While it is being typed, so that it is not formatted again under the caret. */
  let typed = $state<string | null>(null);
  let problem = $state<string | null>(null);

  function edit(text: string): void {
    const edited = orProblem(() => {
      const parsed = parse(CheckSchema, JSON.parse(text), 'The check');
      if (draft.checks.some((other) => other !== check && other.name === parsed.name))
        throw new UserError('Another check has that name.');
      return parsed;
    });
    [typed, problem] = [text, edited.problem];
    if (edited.value) draft.replaceCheck(check, edited.value);
  }

  const setHidden = (isHidden: boolean): void =>
    draft.replaceCheck(check, { ...check, hidden: isHidden || undefined });

  const fixedDesign = $derived(designFixedBy(check));
  const hasOwnOutput = $derived((check.expect.stdout ?? check.expect.stdoutContains) !== undefined);

  const setSameOutput = (isSame: boolean): void =>
    draft.replaceCheck(check, {
      ...check,
      expect: { ...check.expect, sameOutput: isSame || undefined },
    });

  /** One point is not written, so that the exercise keeps the format that every release opens. */
  function setPoints(field: HTMLInputElement): void {
    const points = field.valueAsNumber;
    if (field.reportValidity())
      draft.replaceCheck(check, { ...check, points: points === 1 ? undefined : points });
  }
</script>

<tr>
  <td class="narrow">
    <input
      type="checkbox"
      aria-label="Use “{check.name}”"
      bind:checked={() => draft.isUsed(check), (isUsed) => draft.setUsed(check, isUsed)}
    />
  </td>
  <td>
    <details>
      <summary>{check.name}</summary>
      <textarea
        class="field mono"
        aria-label="“{check.name}” as JSON"
        rows="10"
        spellcheck="false"
        bind:value={() => typed ?? JSON.stringify(check, null, 2), edit}
        onblur={() => problem === null && (typed = null)}></textarea>
      <button class="button small" onclick={() => draft.removeCheck(check)}>
        Delete this check
      </button>
    </details>
    {#if fixedDesign}<p class="muted">{fixedDesign}</p>{/if}
    {#if check.tests && hasOwnOutput}
      <p class="muted">Its output is compared too.</p>
    {:else if check.tests && draft.fields.solution}
      <label>
        <input
          type="checkbox"
          aria-label="Compare its output with the solution’s, in “{check.name}”"
          bind:checked={() => check.expect.sameOutput ?? false, setSameOutput}
        />
        Compare its output with the solution’s
      </label>
    {/if}
    {#if problem}<Callout tone="error">Not saved. {problem}</Callout>{/if}
    {#if verdicts?.solution.failure}
      <Callout tone="warning">In the solution: {verdicts.solution.failure.message}</Callout>
    {/if}
  </td>
  <td class="narrow">
    <input
      class="field points"
      type="number"
      min="0"
      max="1000000"
      step="any"
      required
      aria-label="Points for “{check.name}”"
      value={pointsFor(check)}
      onchange={({ currentTarget }) => setPoints(currentTarget)}
    />
  </td>
  <td class="narrow">
    <input
      type="checkbox"
      aria-label="Hide “{check.name}”"
      bind:checked={() => check.hidden ?? false, setHidden}
    />
  </td>
  {#each [verdicts?.solution, verdicts?.starter] as result, index (index)}
    <td class="narrow" title={result?.failure?.message}>
      {#if result}<Verdict isPassed={!result.failure} />{/if}
    </td>
  {/each}
</tr>

<style>
  td {
    vertical-align: baseline;
  }

  p,
  label {
    margin: 0.1rem 0 0 1rem;
    font-size: var(--small);
  }

  label {
    display: flex;
    gap: 0.3rem;
    align-items: center;
  }

  .points {
    width: 4.5rem;
    padding-block: 0.15rem;
  }

  details summary {
    color: inherit;
  }

  textarea {
    width: 100%;
    max-height: 24rem;
    field-sizing: content;
    margin-top: 0.4rem;
  }
</style>
