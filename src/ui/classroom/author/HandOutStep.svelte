<!-- @component The two forms in which an exercise leaves the page: the students' and the teacher's. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { checkedHandout, exerciseFile, exerciseLink, exerciseZip } from '../../../classroom';
  import { handoutNeedsRun, hiddenTestsInStarter } from '../../../classroom';
  import type { Exercise } from '../../../classroom';
  import { listOf, plural } from '../../../format';
  import { isLocalAddress } from '../../../project';
  import { download } from '../../download';
  import { siteAddress } from '../../projects/address';
  import { messageOf } from '../../message-of';
  import Callout from '../Callout.svelte';
  import { withSolutionRun } from '../checks/checker';
  import LinkField from '../LinkField.svelte';
  import { orProblem, type OrProblem } from '../or-problem';
  import type { Draft } from './draft.svelte';
  import OtherPrograms from './OtherPrograms.svelte';

  const { draft, exercise }: { draft: Draft; exercise: Exercise } = $props();
  const needsRun = $derived(handoutNeedsRun(exercise));
  /** The exercise, with where its visible tests end. A handout has no solution to tell that. */
  let afterRun = $state.raw<OrProblem<Exercise> | null>(null);
  const ready = $derived(needsRun ? afterRun?.value : exercise);
  const { value: given, problem: leak } = $derived(orProblem(() => ready && checkedHandout(ready)));
  const link = $derived(orProblem(() => given && exerciseLink(siteAddress(), given)));
  const hidden = $derived(exercise.checks.filter((check) => check.hidden).length);
  const leftOut = $derived(hiddenTestsInStarter(exercise));
  const isUnedited = $derived(
    exercise.kind !== 'predict' &&
      JSON.stringify(exercise.starter) === JSON.stringify(exercise.solution),
  );
  /** Every change to the draft makes a new object, but only other contents need another run. */
  const asText = $derived(JSON.stringify(exercise));

  $effect(() => {
    afterRun = null;
    const stop = new AbortController();
    const settle = (outcome: OrProblem<Exercise>): void => {
      if (!stop.signal.aborted) afterRun = outcome;
    };
    withSolutionRun(JSON.parse(asText) as Exercise, stop.signal).then(
      (value) => settle({ value, problem: null }),
      (error) => settle({ value: null, problem: messageOf(error) }),
    );
    return () => stop.abort();
  });

  let problem = $state<string | null>(null);

  function save(ending: string, make: () => string | Uint8Array<ArrayBuffer>): void {
    ({ problem } = orProblem(() => download(exercise.id + ending, make())));
    draft.markHandedOut();
  }
</script>

{#if exercise.kind !== 'predict'}<OtherPrograms {draft} />{/if}
{#if exercise.checks.length === 0}
  <Callout tone="warning">There are no checks yet, so there is nothing to grade.</Callout>
{/if}
{#each [problem, afterRun?.problem, leak, link.problem].filter(Boolean) as text, index (index)}<Callout
    tone="error"
  >
    {text}
  </Callout>{/each}
{#if isUnedited}
  <p>
    Edit the starter under Code. If your project was the starter and not a solution,
    <button class="link" onclick={() => draft.change({ solution: null })}>
      go on without a solution
    </button>.
  </p>
{/if}

<section>
  <h3>For your students</h3>
  <p class="muted">
    The text, the starter and {plural(exercise.checks.length - hidden, 'check')}, which they can
    read. Without the solution{hidden > 0 ? ` and ${plural(hidden, 'hidden check')}` : ''}.
    {#if leftOut.length > 0}Hidden tests are left out of the starter: {listOf(leftOut)}.{/if}
  </p>
  {#if needsRun && !afterRun}<p role="status">
      Running the solution, to see where the tests end…
    </p>{/if}
  {#if link.value}
    <LinkField link={link.value} label="Link for students" onUse={() => draft.markHandedOut()} />
    {#if isLocalAddress(link.value)}
      <Callout tone="warning">
        This link points at {location.hostname}, so it opens only on this computer. Hand out the
        file, or make the link at the address that your students use.
      </Callout>
    {/if}
  {/if}
  <div class="row">
    <button
      class="button"
      disabled={!given}
      onclick={() => save('.json', () => exerciseFile(given!))}
    >
      <Download />Students’ file
    </button>
  </div>
</section>

<section>
  <h3>For you</h3>
  <p class="muted">
    Everything, with the solution and the hidden checks. Grading needs it, so keep a copy outside
    this browser. The zip holds a plain folder, for git or the command line.
  </p>
  <div class="row">
    <button class="button" onclick={() => save('.teacher.json', () => exerciseFile(exercise))}>
      <Download />Teacher’s file
    </button>
    <button
      class="button"
      onclick={() => save('.teacher.zip', () => new Uint8Array(exerciseZip(exercise)))}
    >
      <Download />Folder as a zip
    </button>
  </div>
</section>

<style>
  section + section {
    padding-top: 0.9rem;
    border-top: 1px solid var(--line);
  }
</style>
