/** Which panels are showing. */
import { MediaQuery } from 'svelte/reactivity';

export const PANEL_GROUPS = {
  output: ['console', 'problems'],
  upper: ['scheduler', 'network', 'manual'],
  lower: ['stacks', 'variables', 'switch', 'memory'],
} as const;

export type PanelGroup = keyof typeof PANEL_GROUPS;
export type PanelId = (typeof PANEL_GROUPS)[PanelGroup][number];

const isSmall = new MediaQuery('max-width: 760px');

class PageLayout {
  selected = $state<Record<PanelGroup, PanelId>>({
    output: 'console',
    upper: 'scheduler',
    lower: 'stacks',
  });
  /** The panel chosen last. On a small screen it is the only one, and a link opens on it. */
  latest = $state<PanelId>('scheduler');
  /** In another site's iframe. */
  isEmbedded = $state(false);
  /** A page's id or a call's name. Null is the list of contents. */
  manualPage = $state<string | null>(null);

  get isNarrow(): boolean {
    return isSmall.current;
  }

  isShowing(panel: PanelId): boolean {
    return this.isNarrow ? this.latest === panel : Object.values(this.selected).includes(panel);
  }

  /** Ignores a name that is no panel's, as a link from a later version may have. */
  show(name: string): void {
    for (const [group, panels] of Object.entries(PANEL_GROUPS) as [
      PanelGroup,
      readonly PanelId[],
    ][]) {
      const panel = panels.find((id) => id === name);
      if (!panel) continue;
      this.latest = this.selected[group] = panel;
      // The manual takes the whole column.
      if (group === 'lower' && this.selected.upper === 'manual') this.selected.upper = 'scheduler';
    }
  }

  showManual(page: string | null): void {
    this.manualPage = page;
    this.show('manual');
  }
}

export const layout = new PageLayout();
