/**
 * What a reload opens. A link stays in the address until it is edited; anything else is named in
 * the tab's history entry, so that tabs do not mix and a copied address holds no private id.
 */
import { remembered } from '../state/preferences.svelte';

export interface Place {
  projectId?: string;
  exampleId?: string;
}

const LAST_PROJECT = 'last-project';

export function stayAt(place: Place): void {
  history.replaceState(place, '', location.pathname + location.search);
  if (place.projectId) remembered.setItem(LAST_PROJECT, place.projectId);
}

/** Where this tab was or, in a new tab, the project that was worked on last. */
export function placeToResume(): Place {
  const place = history.state as Place | null;
  if (place?.projectId || place?.exampleId) return place;
  return { projectId: remembered.getItem(LAST_PROJECT) ?? undefined };
}

/** What every link to this copy of the playground begins with. */
export const siteAddress = (): string => location.origin + location.pathname;
