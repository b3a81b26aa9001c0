<!-- @component The two forms in which an exercise leaves the page: the students' and the teacher's. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { exerciseFile, exerciseLink, exerciseZip, handout } from '../../../classroom';
  import type { Exercise } from '../../../classroom';
  import { plural } from '../../../format';
  import { download } from '../../download';
  import { siteAddress } from '../../projects/address';
  import Callout from '../Callout.svelte';
  import LinkField from '../LinkField.svelte';
  import { orProblem } from '../or-problem';
  import type { Draft } from './draft.svelte';

  const { draft, exercise }: { draft: Draft; exercise: Exercise } = $props();
  const given = $derived(handout(exercise));
  const link = $derived(orProblem(() => exerciseLink(siteAddress(), given)));
  const hidden = $derived(exercise.checks.length - given.checks.length);
  const givesAway = $derived(
    exercise.kind !== 'predict' &&
      JSON.stringify(exercise.starter) === JSON.stringify(exercise.solution),
  );
  let problem = $state<string | null>(null);

  function save(ending: string, make: () => string | Uint8Array<ArrayBuffer>): void {
    ({ problem } = orProblem(() => download(exercise.id + ending, make())));
    draft.markHandedOut();
  }
</script>

{#if givesAway}
  <Callout tone="warning">
    The starter is still the same as the solution. Edit it under Code.
  </Callout>
{/if}
{#if exercise.checks.length === 0}
  <Callout tone="warning">There are no checks yet, so there is nothing to grade.</Callout>
{/if}
{#if problem ?? link.problem}<Callout tone="error">{problem ?? link.problem}</Callout>{/if}

<section>
  <h3>For your students</h3>
  <p class="muted">
    The text, the starter and {plural(given.checks.length, 'check')}, which they can read. Without
    the solution{hidden > 0 ? ` and ${plural(hidden, 'hidden check')}` : ''}.
  </p>
  {#if link.value}
    <LinkField link={link.value} label="Link for students" onUse={() => draft.markHandedOut()} />
  {/if}
  <div class="row">
    <button class="button" onclick={() => save('.json', () => exerciseFile(given))}>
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
