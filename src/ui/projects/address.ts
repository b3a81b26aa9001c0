/**
 * What a reload opens. A link stays in the address until it is edited; anything else is named in
 * the tab's history entry, so that tabs do not mix and a copied address holds no private id.
 */
import { remembered } from '../state/preferences.svelte';

export interface TabState {
  projectId?: string;
  exampleId?: string;
}

const LAST_PROJECT = 'last-project';

export function setTabState(state: TabState): void {
  history.replaceState(state, '', location.pathname + location.search);
  if (state.projectId) remembered.setItem(LAST_PROJECT, state.projectId);
}

/** Where this tab was or, in a new tab, the project that was worked on last. */
export function tabStateToResume(): TabState {
  const state = history.state as TabState | null;
  if (state?.projectId || state?.exampleId) return state;
  return { projectId: remembered.getItem(LAST_PROJECT) ?? undefined };
}

/** What every link to this copy of the playground begins with. */
export const siteAddress = (): string => location.origin + location.pathname;
