<!-- @component Where the editor and the panels go: resizable panes, or one column on a phone. -->
<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { untrack } from 'svelte';
  import EditorPane from '../editor/EditorPane.svelte';
  import Timeline from '../panels/timeline/Timeline.svelte';
  import { PANEL_GROUPS, layout, type PanelId } from '../state/layout.svelte';
  import { remembered } from '../state/preferences.svelte';
  import { runner } from '../state/runner.svelte';
  import { workspace } from '../state/workspace.svelte';
  import PanelColumn from './PanelColumn.svelte';
  import PanelTabs from './PanelTabs.svelte';

  /** A phone shows the first five without scrolling. */
  const MOST_USED: PanelId[] = ['console', 'scheduler', 'stacks', 'variables', 'problems'];
  const ALL_PANELS = [...new Set([...MOST_USED, ...PANEL_GROUPS.middle, ...PANEL_GROUPS.upper])];

  $effect(() => {
    if (workspace.revealed?.takesFocus) untrack(() => layout.showEditor());
  });
</script>

{#if layout.isNarrow}
  <main class="narrow" class:has-run={runner.moment} class:is-covered={layout.covering}>
    <EditorPane />
    <PanelTabs area="panels" panels={ALL_PANELS} selected={layout.latest} label="Panels" />
    <Timeline />
  </main>
{:else}
  <!-- A group's stored sizes are found by its id and its panes' limits, so those must not change. -->
  <main class:is-covered={layout.covering}>
    <PaneGroup direction="vertical" autoSaveId="rows" storage={remembered}>
      <Pane defaultSize={78} minSize={30}>
        <PaneGroup direction="horizontal" autoSaveId="columns" storage={remembered}>
          <Pane defaultSize={50} minSize={20}><EditorPane /></Pane>
          <PaneResizer class="resizer" aria-label="Editor width" />
          <Pane minSize={20}><PanelColumn /></Pane>
        </PaneGroup>
      </Pane>
      <PaneResizer class="resizer" aria-label="Timeline height" />
      <Pane minSize={8}>
        <PaneGroup direction="horizontal" autoSaveId="bottom" storage={remembered}>
          <Pane defaultSize={32} minSize={12}>
            <PanelTabs
              area="output"
              panels={PANEL_GROUPS.output}
              selected="console"
              label="Output"
            />
          </Pane>
          <PaneResizer class="resizer" aria-label="Console width" />
          <Pane minSize={25}><Timeline /></Pane>
        </PaneGroup>
      </Pane>
    </PaneGroup>
  </main>
{/if}

<style>
  main {
    position: relative;
    flex: 1;
    min-width: 0;
    min-height: 0;
    margin: 0 0.6rem 0.6rem;
  }

  .narrow {
    display: grid;
    grid-template: minmax(11rem, 1fr) 9rem auto / minmax(0, 1fr);
    gap: 0.4rem;
    margin: 0 0.4rem 0.4rem;
    overflow-y: auto;
  }

  .narrow.has-run {
    grid-template-rows: minmax(11rem, 10fr) minmax(13rem, 9fr) 10.5rem;
  }

  main :global {
    /* Every pane's own frame. */
    .card {
      display: flex;
      flex-direction: column;
      height: 100%;
      min-height: 0;
      overflow: hidden;
      border: 1px solid var(--line);
      border-radius: 0.7rem;
      background: var(--surface);
    }

    .resizer {
      flex: 0 0 0.5rem;
      border-radius: 0.25rem;
    }

    .resizer:is(:hover, [data-active]) {
      background: color-mix(in srgb, var(--accent) 30%, transparent);
    }
  }
</style>
