/** Which panels are showing, and which of them has been given more room. */
import { MediaQuery } from 'svelte/reactivity';

/** The first three share the column beside the editor. */
export const PANEL_GROUPS = {
  upper: ['scheduler', 'manual'],
  middle: ['stacks', 'switch', 'memory', 'network'],
  lower: ['variables', 'problems'],
  output: ['console'],
} as const;

export type PanelGroup = keyof typeof PANEL_GROUPS;
export type PanelId = (typeof PANEL_GROUPS)[PanelGroup][number];
/** A part of the page that can be enlarged. On a phone all panels are one, `panels`. */
export type Area = PanelGroup | 'panels' | 'editor' | 'timeline';

const GROUPS = Object.entries(PANEL_GROUPS) as [PanelGroup, readonly PanelId[]][];
const isSmall = new MediaQuery('max-width: 760px');

class PageLayout {
  selected = $state<Record<PanelGroup, PanelId>>({
    upper: 'scheduler',
    middle: 'stacks',
    lower: 'variables',
    output: 'console',
  });
  /** The panel chosen last. On a small screen it is the only one, and a link opens on it. */
  latest = $state<PanelId>('scheduler');
  /** The lower panel was chosen after the middle one, so it gets more of their room. */
  needsLower = $state(false);
  enlarged = $state<Area | null>(null);
  /** A phone has room for either a lesson's text or the code with its panels. */
  isLessonInFront = $state(false);
  /** In another site's iframe. */
  isEmbedded = $state(false);
  /** A page's id or a call's name. Null is the list of contents. */
  manualPage = $state<string | null>(null);

  get isNarrow(): boolean {
    return isSmall.current;
  }

  /** The group that has the column to itself. The code and the timeline stay in view beside it. */
  get columnOwner(): PanelGroup | null {
    const { enlarged } = this;
    if (enlarged === 'upper' || enlarged === 'middle' || enlarged === 'lower') return enlarged;
    return this.selected.upper === 'manual' ? 'upper' : null;
  }

  /** The area that hides all others. The manual has the column already, so it needs more. */
  get covering(): Area | null {
    const isInColumn = this.enlarged === this.columnOwner && this.selected.upper !== 'manual';
    return isInColumn ? null : this.enlarged;
  }

  isShowing(panel: PanelId): boolean {
    return this.isNarrow ? this.latest === panel : Object.values(this.selected).includes(panel);
  }

  /** Ignores a name that is no panel's, as a link from a later version may have. */
  show(name: string): void {
    for (const [group, panels] of GROUPS) {
      const panel = panels.find((id) => id === name);
      if (!panel) continue;
      this.latest = this.selected[group] = panel;
      this.isLessonInFront = false;
      if (this.enlarged !== (this.isNarrow ? 'panels' : group)) this.enlarged = null;
      if (group !== 'middle' && group !== 'lower') continue;
      this.needsLower = group === 'lower';
      this.selected.upper = 'scheduler';
    }
  }

  showManual(page: string | null): void {
    this.manualPage = page;
    this.show('manual');
  }

  showEditor(): void {
    this.isLessonInFront = false;
    if (this.covering !== 'editor' && this.covering) this.enlarged = null;
  }

  /** Puts Problems away once there is a new run to look at. */
  leaveProblems(): void {
    if (this.selected.lower !== 'problems') return;
    this.selected.lower = 'variables';
    this.needsLower = false;
    if (this.latest === 'problems') this.latest = 'console';
  }

  /** For another project, which may have no use for what the last one needed. */
  reset(): void {
    this.enlarged = null;
    this.needsLower = false;
    this.selected.lower = 'variables';
    if (this.selected.middle === 'network') this.selected.middle = 'stacks';
    if (!Object.values(this.selected).includes(this.latest)) this.latest = 'scheduler';
  }

  toggleEnlarged(area: Area): void {
    if (area === 'middle' || area === 'lower') this.show(this.selected[area]);
    this.enlarged = this.enlarged === area ? null : area;
  }
}

export const layout = new PageLayout();
