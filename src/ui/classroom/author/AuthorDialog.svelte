<!-- @component Makes an exercise, in four steps that can be taken in any order. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import { Tabs } from 'bits-ui';
  import Dialog from '../../parts/Dialog.svelte';
  import StorageNote from '../../projects/StorageNote.svelte';
  import { reportErrors } from '../../report-errors';
  import Callout from '../Callout.svelte';
  import '../forms.css';
  import ChecksStep from './ChecksStep.svelte';
  import CodeStep from './CodeStep.svelte';
  import { STEPS, type Draft } from './draft.svelte';
  import HandOutStep from './HandOutStep.svelte';
  import TextStep from './TextStep.svelte';

  const { draft }: { draft: Draft } = $props();
  const { value: exercise, problem } = $derived(draft.exercise);
  const next = $derived(STEPS[STEPS.indexOf(draft.step) + 1]);
  let isPreparing = $state(false);

  async function preview(): Promise<void> {
    isPreparing = true;
    await reportErrors(() => exercise && draft.preview(exercise));
    isPreparing = false;
  }
</script>

<Dialog title="Make an exercise" width="62rem">
  <Tabs.Root bind:value={draft.step}>
    <div class="tab-strip">
      <Tabs.List class="tab-list" aria-label="Steps">
        {#each STEPS as step, index (step)}
          <Tabs.Trigger class="tab" value={step}>{index + 1}. {step}</Tabs.Trigger>
        {/each}
      </Tabs.List>
    </div>
    <Tabs.Content value={draft.step}>
      {#key draft.step}
        <div class="form step">
          {#if draft.step === 'Text'}
            <TextStep {draft} />
          {:else if draft.step === 'Code'}
            <CodeStep {draft} />
          {:else if draft.step === 'Checks'}
            <ChecksStep {draft} {exercise} />
          {:else if exercise}
            <HandOutStep {draft} {exercise} />
          {/if}
        </div>
      {/key}
    </Tabs.Content>
  </Tabs.Root>
  {#if problem}<Callout tone="error">{problem}</Callout>{/if}
  <div class="bottom">
    <button class="button quiet" onclick={() => draft.remove()}>Delete</button>
    <span class="muted">The draft is saved in this browser, under Teach. <StorageNote /></span>
    <button class="button" disabled={!exercise || isPreparing} onclick={preview}>
      <Eye />{isPreparing ? 'Running the solution…' : 'Preview as a student'}
    </button>
    {#if next}
      <button class="button primary" onclick={() => (draft.step = next)}>Next: {next}</button>
    {/if}
  </div>
</Dialog>

<style>
  .step {
    position: relative;
    height: min(38rem, 100dvh - 16.5rem);
    padding: 1rem 0.2rem;
    overflow-y: auto;
  }

  .tab-strip {
    padding: 0;
  }

  .bottom {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
    justify-content: end;
    padding-top: 0.8rem;
    border-top: 1px solid var(--line);
  }

  span {
    flex: 1 1 16rem;
    font-size: var(--small);
  }
</style>
