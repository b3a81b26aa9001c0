<!-- @component The processor, between the context that it was saved in and the one that it loaded. -->
<script lang="ts">
  import { prefersReducedMotion } from 'svelte/motion';
  import type { SwitchView } from '../../../debugger';
  import { runner } from '../../state/runner.svelte';
  import Assembly from './Assembly.svelte';
  import { MOVE_MS, moveValues } from './motion';
  import Registers from './Registers.svelte';

  const view = $derived(runner.frame?.switch ?? null);
  /** After a step back, the switch that was undone stays until its values have gone back. */
  let undone: SwitchView | null = $state.raw(null);
  const shown = $derived(undone ?? view);
  let diagram: HTMLElement | undefined = $state();
  let before: { view: SwitchView; run: number } | null = null;

  $effect(() => {
    const { frame } = runner;
    if (!frame?.switch) return;
    const [now, earlier] = [frame.switch, before?.run === frame.run ? before.view : null];
    before = { view: now, run: frame.run };
    undone = null;
    if (!earlier || now.step === earlier.step || frame.isRunning || prefersReducedMotion.current)
      return;
    const isBack = now.step < earlier.step;
    if (isBack) undone = earlier;
    // makecontext copies nothing from the processor.
    if ((isBack ? earlier : now).kind === 'makecontext') return void (undone = null);
    const drawn = requestAnimationFrame(() => diagram && moveValues(diagram, isBack));
    const timer = setTimeout(() => (undone = null), 2 * MOVE_MS);
    return () => (cancelAnimationFrame(drawn), clearTimeout(timer));
  });
</script>

{#snippet arrow(verb: string, isUsed: boolean)}
  <div class="arrow" class:is-back={undone} aria-hidden="true">
    {#if isUsed}<span>{verb}</span><i></i>{/if}
  </div>
{/snippet}

{#if view?.assembly}
  <Assembly view={view.assembly} />
{:else if view && shown}
  <p class="title">
    <span>{shown.title}</span>
    {#if shown.kind}
      <button class="link" onclick={() => runner.seek(Math.max(0, shown.step - 1))}>
        Go there
      </button>
    {/if}
  </p>
  <div class="diagram" bind:this={diagram}>
    <Registers role="Saved" set={shown.saved} />
    {@render arrow('save', !!shown.saved && shown.kind !== 'makecontext')}
    <Registers role="Processor" set={view.processor} />
    {@render arrow('load', !!shown.loaded)}
    <Registers role="Loaded" set={shown.loaded} />
  </div>
{:else if !runner.moment}
  <p class="empty">Step the program to see what each switch saves and loads.</p>
{/if}

<style>
  .title {
    display: flex;
    gap: 1rem;
    align-items: baseline;
    justify-content: space-between;
    margin: 0;
    padding: 0.55rem 0.8rem 0.5rem;
  }

  .link {
    flex: none;
    font-size: var(--small);
  }

  .diagram {
    --card: minmax(10rem, 19rem);
    position: relative;
    display: grid;
    grid-auto-flow: column;
    grid-template: auto 1fr / var(--card) 2.6rem var(--card) 2.6rem var(--card);
    justify-content: safe center;
    padding: 0 0.8rem 0.5rem;
  }

  .arrow {
    grid-row: 1 / -1;
    padding: 3.6rem 0.2rem 0;
    color: var(--accent);
    font-size: var(--small);
    font-weight: 600;
    text-align: center;
  }

  i {
    display: block;
    height: 0.8rem;
    background: currentColor;
    clip-path: polygon(0 50%, 32% 0, 32% 38%, 100% 38%, 100% 62%, 32% 62%, 32% 100%);
  }

  .is-back i {
    scale: -1 1;
  }
</style>
