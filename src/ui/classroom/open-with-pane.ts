/** Opens a project with one of the classroom's panes beside it. */
import type { Component } from 'svelte';
import type { Project, Snapshot } from '../../project';
import { dialogs } from '../state/dialogs.svelte';
import { layout } from '../state/layout.svelte';
import { openSnapshot } from '../state/navigation';
import { sidePane } from './side-pane.svelte';

type PaneOptions = NonNullable<Parameters<typeof openSnapshot>[1]> & {
  /** What a reload opens. Empty for something that a reload cannot bring back. */
  fragment: string;
};

export const atStart = (project: Project, panel: string | null): Snapshot => ({
  project,
  inputs: [],
  step: null,
  panel,
});

/** The project is open as soon as this returns. The promise is for its run. */
export function openWithPane<Props extends Record<string, unknown>>(
  pane: Component<Props>,
  props: Props,
  snapshot: Snapshot,
  { fragment, ...options }: PaneOptions,
): Promise<void> {
  dialogs.close();
  const running = openSnapshot(snapshot, options);
  sidePane.show(pane, props);
  const hash = layout.isEmbedded ? fragment.replace('#', '#embed&') : fragment;
  history.replaceState(null, '', location.pathname + location.search + hash);
  return running;
}
