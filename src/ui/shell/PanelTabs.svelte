<script lang="ts">
  import { Tabs } from 'bits-ui';
  import type { Component } from 'svelte';
  import Console from '../panels/Console.svelte';
  import FramesOf from '../panels/FramesOf.svelte';
  import Problems from '../panels/Problems.svelte';
  import Scheduler from '../panels/scheduler/Scheduler.svelte';
  import Stacks from '../panels/stacks/Stacks.svelte';
  import Variables from '../panels/Variables.svelte';
  import { builder } from '../state/builder.svelte';
  import { layout, type Area, type PanelId } from '../state/layout.svelte';
  import { runner } from '../state/runner.svelte';
  import Enlarge from './Enlarge.svelte';
  import OutOfDate from './OutOfDate.svelte';
  import TrySchedules from './TrySchedules.svelte';

  interface Props {
    area: Area;
    panels: readonly PanelId[];
    selected: PanelId;
    label: string;
    /** There is room only for the tabs. */
    isFolded?: boolean;
    onContentHeight?: (pixels: number) => void;
  }

  const { area, panels, selected, label, isFolded = false, onContentHeight }: Props = $props();

  /** A tool is a control that sits beside the tabs. */
  type PanelTab = { title: string; tool?: Component } & (
    { component: Component } | { load(): Promise<{ default: Component }> }
  );

  const PANELS: Record<PanelId, PanelTab> = {
    console: { title: 'Console', component: Console },
    problems: { title: 'Problems', component: Problems },
    scheduler: { title: 'Scheduler', component: Scheduler, tool: TrySchedules },
    stacks: { title: 'Stacks', component: Stacks },
    variables: { title: 'Variables', component: Variables, tool: FramesOf },
    switch: { title: 'Switch', load: () => import('../panels/switch/Switch.svelte') },
    memory: { title: 'Memory', load: () => import('../panels/memory/Memory.svelte') },
    network: { title: 'Network', load: () => import('../panels/network/Network.svelte') },
    manual: { title: 'Manual', load: () => import('../panels/manual/Manual.svelte') },
  };

  const Tool = $derived(PANELS[selected].tool);
  const problems = $derived([
    ...builder.diagnostics.filter(({ severity }) => severity !== 'note'),
    ...((!runner.isOutOfDate && runner.moment?.findings) || []),
  ]);
  /** Problems also has the compiler's messages, which are current, so it marks its own findings. */
  const isOutOfDate = $derived(
    runner.isOutOfDate && !isFolded && selected !== 'manual' && selected !== 'problems',
  );

  function measure(panel: HTMLElement): (() => void) | undefined {
    const content = runner.frame && panel.querySelector<HTMLElement>('.panel:not([hidden]) > *');
    if (!content || !onContentHeight) return;
    const observer = new ResizeObserver(() => onContentHeight(content.offsetHeight));
    observer.observe(content);
    return () => observer.disconnect();
  }
</script>

<Tabs.Root
  class="card"
  bind:value={() => (isFolded ? '' : selected), (value) => layout.show(value)}
  activationMode={isFolded ? 'manual' : 'automatic'}
  {@attach measure}
>
  <div class="tab-strip">
    <Tabs.List class="tab-list" aria-label={label}>
      {#each panels as id (id)}
        <Tabs.Trigger class="tab" value={id} onclick={() => layout.show(id)}>
          {PANELS[id].title}
          {#if id === 'problems' && problems.length > 0}
            <span
              class="count"
              class:has-error={problems.some(({ severity }) => severity === 'error')}
              aria-hidden="true"
            >
              {problems.length}
            </span>
          {/if}
        </Tabs.Trigger>
      {/each}
    </Tabs.List>
    <span class="gap"></span>
    {#if isOutOfDate && !layout.isNarrow}<OutOfDate />{/if}
    {#if Tool && !isFolded && !layout.isNarrow}<Tool />{/if}
    <Enlarge {area} name={PANELS[selected].title} />
  </div>
  {#if Tool && layout.isNarrow}<div class="tool"><Tool /></div>{/if}
  {#each panels as id (id)}
    {@const panel = PANELS[id]}
    {@const isOpen = id === selected && !isFolded}
    <Tabs.Content class={['panel', { 'out-of-date': isOutOfDate }]} value={id}>
      {#if isOpen && 'component' in panel}
        <panel.component />
      {:else if isOpen && 'load' in panel}
        {#await panel.load() then { default: Loaded }}
          <Loaded />
        {:catch}
          <p class="empty">
            This panel could not be loaded. Check the connection and reload the page.
          </p>
        {/await}
      {/if}
    </Tabs.Content>
  {/each}
</Tabs.Root>

<style>
  :global(.panel:not([hidden])) {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: auto;
  }

  .gap {
    flex: 1;
  }

  .tool {
    display: flex;
    order: 1;
    padding: 0.15rem 0.3rem;
    border-top: 1px solid var(--line);
  }

  .tool:empty {
    display: none;
  }

  .count {
    min-width: 1.35rem;
    padding: 0 0.3rem;
    border-radius: 1rem;
    background: var(--warning-soft);
    color: var(--warning);
    font-size: var(--small);
    font-weight: 700;
  }

  .has-error {
    background: var(--error-soft);
    color: var(--error);
  }
</style>
