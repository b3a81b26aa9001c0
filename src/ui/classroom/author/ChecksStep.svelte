<!-- @component A draft's checks, and whether the solution and the starter pass each. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { addTestFiles, type Exercise } from '../../../classroom';
  import { pointsOutOf } from '../../../classroom/gradebook/marks';
  import { plural } from '../../../format';
  import { decodeText } from '../../../project';
  import { quote } from '../../../project/errors';
  import Callout from '../Callout.svelte';
  import { pickEntries } from '../entries';
  import CheckRow from './CheckRow.svelte';
  import type { Draft } from './draft.svelte';
  import OtherInput from './OtherInput.svelte';
  import OtherPrograms from './OtherPrograms.svelte';
  import TestFiles from './TestFiles.svelte';
  import { Trial, type Verdicts } from './trial.svelte';

  const { draft, exercise }: { draft: Draft; exercise: Exercise | null } = $props();
  const trial = new Trial(untrack(() => draft));
  const isPrediction = $derived(draft.fields.kind === 'predict');
  const used = $derived(draft.usedChecks);
  const isTried = $derived(used.length > 0 && used.every((check) => trial.verdictsOn(check)));
  const passedBy = (side: keyof Verdicts): typeof used =>
    used.filter((check) => trial.verdictsOn(check)?.[side].failure === null);
  const free = $derived(isTried ? passedBy('starter') : []);

  async function addTests(): Promise<void> {
    const entries = await pickEntries({ multiple: true }).catch(() => []);
    if (entries.length === 0) return;
    await trial.run(() => {
      const added = entries.map(({ path, read }) => ({
        path,
        text: decodeText(read(), quote(path)),
      }));
      draft.change(addTestFiles(draft.fields, added));
    });
  }

  /** A run may be started from far down the list, and its progress and remarks are up here. */
  function reveal(element: HTMLElement): void {
    if (trial.running) element.parentElement?.scrollTo({ top: 0 });
  }

  onDestroy(() => trial.cancel());
</script>

<div class="row" {@attach reveal}>
  <button
    class={['button', draft.checks.length === 0 && 'primary']}
    disabled={!exercise}
    onclick={() => exercise && trial.propose(exercise)}
  >
    Propose checks
  </button>
  {#if !isPrediction}<button class="button" onclick={addTests}>Add test files…</button>{/if}
  <button class="button" disabled={!exercise?.checks.length} onclick={() => trial.run()}>
    Try the checks
  </button>
  <span role="status" class="muted">
    {#if trial.running}
      Running…
    {:else if isTried}
      The solution passes {passedBy('solution').length} of {used.length}, and the starter
      {free.length}.
    {/if}
  </span>
  {#if trial.running}<button class="link" onclick={() => trial.cancel()}>Cancel</button>{/if}
</div>
{#if trial.remark}<Callout tone={trial.remark.tone}>{trial.remark.text}</Callout>{/if}
{#if isTried && free.length === used.length}
  <Callout tone="warning">
    The starter passes every check, so students have nothing to do. Edit it under Code.
  </Callout>
{:else if free.length > 0}
  <Callout>
    An untouched starter would get {plural(pointsOutOf({ checks: free }), 'point')}.
    <button class="link" onclick={() => [...free].forEach((check) => draft.setUsed(check, false))}>
      Use only the checks that it fails
    </button>
  </Callout>
{/if}

{#if !isPrediction}<OtherPrograms {draft} />{/if}

{#if draft.checks.length === 0}
  <p class="empty">
    {#if isPrediction}
      <b>Propose checks</b> runs the program, and asks students for its output or, if it prints nothing,
      its order of turns.
    {:else}
      A check says what the program must do. <b>Propose checks</b> runs your solution and offers what
      it did: its output, its exit status and that it switches.
    {/if}
  </p>
{:else}
  <table>
    <thead>
      <tr>
        <th class="narrow">Use</th>
        <th>Check</th>
        <th class="narrow">Points</th>
        <th class="narrow">Hidden</th>
        <th class="narrow">Solution</th>
        <th class="narrow">Starter</th>
      </tr>
    </thead>
    <tbody>
      <!-- A row keeps its place while its name is edited, but must not outlive its check. -->
      {#key draft.checks.length}
        {#each draft.checks as check, index (index)}
          <CheckRow {draft} {check} verdicts={trial.verdictsOn(check)} />
        {/each}
      {/key}
    </tbody>
  </table>
  <p class="muted">
    A student can read every check in their link. A hidden one stays in your copy, and runs only
    when you grade.
  </p>
  {#if exercise && !isPrediction}
    <OtherInput
      usual={exercise.settings}
      onPropose={(settings, label) => trial.proposeFor(exercise, settings, label)}
    />
  {/if}
{/if}
{#if !isPrediction && draft.fields.tests.length > 0}<TestFiles {draft} />{/if}
