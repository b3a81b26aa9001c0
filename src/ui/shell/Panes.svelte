<!-- @component Where the editor and the panels go: resizable panes, or one column on a phone. -->
<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { untrack } from 'svelte';
  import EditorPane from '../editor/EditorPane.svelte';
  import Timeline from '../panels/timeline/Timeline.svelte';
  import { PANEL_GROUPS, layout } from '../state/layout.svelte';
  import { remembered } from '../state/preferences.svelte';
  import { runner } from '../state/runner.svelte';
  import PanelTabs from './PanelTabs.svelte';

  const { output, upper, lower } = PANEL_GROUPS;
  /** The upper pane's height suits what it shows, and each of these remembers its own. */
  const UPPER_HEIGHT: Record<string, number> = {
    scheduler: 32,
    'busy-scheduler': 56,
    network: 70,
    manual: 100,
  };
  const MAX_IN_ONE_ROW = 6;
  let upperPane: Pane | undefined = $state();
  /** The run that has needed the taller scheduler. It keeps it, so that the panes do not jump about. */
  let busyRun = $state(0);

  const upperPanel = $derived(layout.selected.upper);
  const run = $derived(runner.frame?.run);
  const heightName = $derived(
    upperPanel === 'scheduler' && busyRun === run ? 'busy-scheduler' : upperPanel,
  );

  $effect(() => {
    const { threads = [], rows = [], eventLoop } = runner.moment?.scheduler ?? {};
    const isBusy =
      threads.length > 1 ||
      rows.length > 0 ||
      eventLoop?.entries.length ||
      (threads[0]?.contexts.length ?? 0) > MAX_IN_ONE_ROW;
    if (isBusy && run) busyRun = run;
  });

  $effect(() => {
    const [pane, height] = [
      upperPane,
      Number(remembered.getItem(`height-${heightName}`)) || UPPER_HEIGHT[heightName]!,
    ];
    untrack(() => pane?.resize(height));
  });

  function rememberHeight(isDragging: boolean): void {
    if (!isDragging && upperPane)
      remembered.setItem(`height-${heightName}`, String(upperPane.getSize()));
  }
</script>

{#if layout.isNarrow}
  <main class="narrow">
    <EditorPane />
    <PanelTabs
      panels={[output[0], upper[0], ...lower, output[1], ...upper.slice(1)]}
      selected={layout.latest}
      label="Panels"
    />
    <Timeline />
  </main>
{:else}
  <main>
    <PaneGroup direction="vertical" autoSaveId="rows" storage={remembered}>
      <Pane defaultSize={78} minSize={30}>
        <PaneGroup direction="horizontal" autoSaveId="columns" storage={remembered}>
          <Pane defaultSize={50} minSize={20}>
            <PaneGroup direction="vertical" autoSaveId="left" storage={remembered}>
              <Pane defaultSize={70} minSize={15}><EditorPane /></Pane>
              <PaneResizer class="resizer" aria-label="Editor height" />
              <Pane minSize={8}>
                <PanelTabs panels={output} selected={layout.selected.output} label="Output" />
              </Pane>
            </PaneGroup>
          </Pane>
          <PaneResizer class="resizer" aria-label="Editor width" />
          <Pane minSize={20}>
            <PaneGroup direction="vertical">
              <Pane bind:this={upperPane} defaultSize={UPPER_HEIGHT.scheduler} minSize={10}>
                <PanelTabs panels={upper} selected={upperPanel} label="Upper panel" />
              </Pane>
              <PaneResizer
                class="resizer"
                aria-label="Upper panel height"
                onDraggingChange={rememberHeight}
              />
              <Pane class="lower">
                <PanelTabs panels={lower} selected={layout.selected.lower} label="Lower panel" />
              </Pane>
            </PaneGroup>
          </Pane>
        </PaneGroup>
      </Pane>
      <PaneResizer class="resizer" aria-label="Timeline height" />
      <Pane minSize={8}><Timeline /></Pane>
    </PaneGroup>
  </main>
{/if}

<style>
  main {
    flex: 1;
    min-width: 0;
    min-height: 0;
    padding: 0 0.6rem 0.6rem;
  }

  .narrow {
    display: grid;
    grid-template: minmax(11rem, 5fr) minmax(11rem, 4fr) 10rem / minmax(0, 1fr);
    gap: 0.4rem;
    padding: 0 0.4rem 0.4rem;
    overflow-y: auto;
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

    /* Its tabs stay in reach when the manual takes the column. */
    .lower {
      min-height: 2.5rem;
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
