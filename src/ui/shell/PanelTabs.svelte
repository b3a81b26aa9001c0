<script lang="ts">
  import { Tabs } from 'bits-ui';
  import type { Component } from 'svelte';
  import Console from '../panels/Console.svelte';
  import Problems from '../panels/Problems.svelte';
  import Scheduler from '../panels/scheduler/Scheduler.svelte';
  import Stacks from '../panels/stacks/Stacks.svelte';
  import Variables from '../panels/Variables.svelte';
  import { builder } from '../state/builder.svelte';
  import { layout, type PanelId } from '../state/layout.svelte';
  import { runner } from '../state/runner.svelte';

  interface Props {
    panels: readonly PanelId[];
    selected: PanelId;
    label: string;
  }

  const { panels, selected, label }: Props = $props();

  type PanelTab = { title: string } & (
    { component: Component } | { load(): Promise<{ default: Component }> }
  );

  const PANELS: Record<PanelId, PanelTab> = {
    console: { title: 'Console', component: Console },
    problems: { title: 'Problems', component: Problems },
    scheduler: { title: 'Scheduler', component: Scheduler },
    stacks: { title: 'Stacks', component: Stacks },
    variables: { title: 'Variables', component: Variables },
    switch: { title: 'Switch', load: () => import('../panels/switch/Switch.svelte') },
    memory: { title: 'Memory', load: () => import('../panels/memory/Memory.svelte') },
    network: { title: 'Network', load: () => import('../panels/network/Network.svelte') },
    manual: { title: 'Manual', load: () => import('../panels/manual/Manual.svelte') },
  };

  const problems = $derived([
    ...builder.diagnostics.filter(({ severity }) => severity !== 'note'),
    ...(runner.moment?.findings ?? []),
  ]);
</script>

<Tabs.Root class="card" bind:value={() => selected, (value) => layout.show(value)}>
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
  </div>
  {#each panels as id (id)}
    {@const panel = PANELS[id]}
    <Tabs.Content class="panel" value={id}>
      {#if id === selected && 'component' in panel}
        <panel.component />
      {:else if id === selected && 'load' in panel}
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
