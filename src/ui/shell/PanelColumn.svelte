<!-- @component The panels beside the editor. They size themselves until the user drags them. -->
<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { untrack } from 'svelte';
  import { PANEL_GROUPS, layout } from '../state/layout.svelte';
  import { preferences, remembered } from '../state/preferences.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { FOLDED_HEIGHT, columnSizes } from './column-sizes';
  import PanelTabs from './PanelTabs.svelte';

  const GROUPS = ['upper', 'middle', 'lower'] as const;
  const LABELS = { upper: 'Upper panel', middle: 'Middle panel', lower: 'Lower panel' };
  /** In rem: the two gaps between the groups, and one row of cards under the tabs. */
  const GAPS = 1;
  const LEAST_SCHEDULER_HEIGHT = 8.4;

  let panes: PaneGroup | undefined = $state();
  let sizes = $state.raw([22, 49, 29]);
  let pixels = $state({ width: 0, height: 0 });
  /** It only grows while one project is open, so that the panels do not move at every step. */
  let schedulerHeight = $derived.by(() => {
    void [workspace.generation, pixels.width];
    return LEAST_SCHEDULER_HEIGHT;
  });

  const rem = $derived(preferences.rootFontSize);
  const height = $derived(pixels.height / rem - GAPS);
  const keys = $derived({
    upper: 'height-scheduler',
    lower: `height-under-${layout.selected.middle}`,
  });

  function fit(): void {
    const chosen = (key: string): number => Number(remembered.getItem(key)) || 0;
    if (height <= 3 * FOLDED_HEIGHT) return;
    const wanted = columnSizes({
      height,
      schedulerHeight,
      owner: layout.columnOwner,
      middle: layout.selected.middle,
      needsLower: layout.needsLower,
      chosen: { upper: chosen(keys.upper), lower: chosen(keys.lower) },
    });
    sizes = wanted;
    untrack(() => panes?.setLayout(wanted));
  }
  $effect(fit);

  function onContentHeight(contentPixels: number): void {
    if (layout.selected.upper !== 'scheduler') return;
    schedulerHeight = Math.max(schedulerHeight, contentPixels / rem + FOLDED_HEIGHT + 0.1);
  }

  /** A share of 0 leaves the group to size itself again. */
  function choose(group: 'upper' | 'lower', share = sizes[GROUPS.indexOf(group)]!): void {
    if (layout.columnOwner) return;
    remembered.setItem(keys[group], String(share));
    if (group === 'lower') layout.needsLower = false;
    if (share === 0) fit();
  }

  const isFolded = (index: number): boolean =>
    height > 0 && (sizes[index]! * height) / 100 < FOLDED_HEIGHT + 1;
</script>

<div bind:clientWidth={pixels.width} bind:clientHeight={pixels.height}>
  <PaneGroup bind:this={panes} direction="vertical" onLayoutChange={(next) => void (sizes = next)}>
    {#each GROUPS as group, index (group)}
      {#if index > 0}
        {@const resized = group === 'middle' ? 'upper' : 'lower'}
        <PaneResizer
          class="resizer"
          aria-label="{LABELS[resized]} height"
          title="Drag to resize. Double-click to fit."
          onDraggingChange={(isDragging) => isDragging || choose(resized)}
          onkeyup={({ key }) => /^(Arrow(Up|Down)|Home|End)$/.test(key) && choose(resized)}
          ondblclick={() => choose(resized, 0)}
        />
      {/if}
      <Pane defaultSize={untrack(() => sizes[index])} style="min-height: {FOLDED_HEIGHT}rem">
        <PanelTabs
          area={group}
          panels={PANEL_GROUPS[group]}
          selected={layout.selected[group]}
          label={LABELS[group]}
          isFolded={isFolded(index)}
          onContentHeight={group === 'upper' ? onContentHeight : undefined}
        />
      </Pane>
    {/each}
  </PaneGroup>
</div>

<style>
  div {
    height: 100%;
  }
</style>
