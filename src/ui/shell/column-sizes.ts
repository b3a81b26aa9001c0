/** How the column beside the editor is shared between its three groups of panels. */
import type { PanelGroup, PanelId } from '../state/layout.svelte';

/** Heights are in rem, and shares in percent of the column. */
export interface Column {
  height: number;
  /** What the scheduler needs to show everything. */
  schedulerHeight: number;
  owner: PanelGroup | null;
  middle: PanelId;
  needsLower: boolean;
  /** The shares that the user has dragged the groups to, or 0. */
  chosen: { upper: number; lower: number };
}

/** A folded group shows only its tabs. */
export const FOLDED_HEIGHT = 2.3;
const MIN_OPEN_HEIGHT = 6.5;
/** What the middle panel needs before there is room for another under it. */
const MIDDLE_HEIGHT = { stacks: 14, drawing: 29 };
const MAX_SCHEDULER_SHARE = 46;
const MIN_MIDDLE_SHARE = 24;
/** Of what the scheduler leaves. */
const LOWER_PART = { usually: 0.34, whenNeeded: 0.52 };

export function columnSizes(column: Column): [upper: number, middle: number, lower: number] {
  const { owner, chosen } = column;
  const share = (height: number): number => (100 * height) / column.height;
  const [folded, open] = [share(FOLDED_HEIGHT), share(MIN_OPEN_HEIGHT)];
  if (owner) {
    const sizeOf = (group: PanelGroup): number => (group === owner ? 100 - 2 * folded : folded);
    return [sizeOf('upper'), sizeOf('middle'), sizeOf('lower')];
  }

  const isDrawing = column.middle !== 'stacks';
  const upper = Math.max(
    open,
    chosen.upper || Math.min(MAX_SCHEDULER_SHARE, share(column.schedulerHeight)),
  );
  const rest = 100 - upper;
  const usual = rest * LOWER_PART[column.needsLower ? 'whenNeeded' : 'usually'];
  const needed = column.needsLower ? 0 : MIDDLE_HEIGHT[isDrawing ? 'drawing' : 'stacks'];
  const spare = rest - share(needed);
  let lower = chosen.lower || Math.max(Math.min(open, spare), Math.min(usual, spare));
  if (lower < open) lower = column.needsLower ? Math.max(open, usual) : folded;
  lower = Math.max(folded, Math.min(lower, rest - MIN_MIDDLE_SHARE));
  const middle = Math.max(folded, rest - lower);
  return [100 - middle - lower, middle, lower];
}
