/** What can be done with the projects that this browser keeps. */
import type { Project, ProjectSummary, Revision, Snapshot, StoredProject } from '../../project';
import { UserError } from '../../project/errors';
import { newProject } from '../../project/schemas';
import { openExample, openSnapshot } from '../state/navigation';
import { workspace } from '../state/workspace.svelte';
import { setTabState } from './address';
import { journal, recovery, flushEdits, store, notifyOfCopy } from './storage';
import { saving } from './saving.svelte';

const FIRST_LINES = `#include <stdio.h>
#include <ucontext.h>

int main(void) {
  printf("Hello\\n");
  return 0;
}
`;

let isFirstResume = true;

/** Paused, so that an endless loop does not start by itself. */
function openPaused(project: Project, base: Revision | null): Promise<void> {
  if (base) setTabState({ projectId: base.id });
  const snapshot = { project, inputs: [], step: null, panel: null };
  return openSnapshot(snapshot, { start: 'beginning', base });
}

async function load(id: string): Promise<StoredProject> {
  await flushEdits();
  const stored = await store.load(id);
  if (!stored) throw new UserError('This project has been deleted.');
  return stored;
}

export async function listProjects(): Promise<ProjectSummary[]> {
  await flushEdits();
  return store.list();
}

export async function openProject(id: string): Promise<void> {
  const stored = await load(id);
  void openPaused(stored.project, stored);
}

/** Opens what was being worked on, with its last edit. False if it is gone. */
export async function resumeProject(id: string): Promise<boolean> {
  const { generation } = workspace;
  const recovered = isFirstResume ? await recovery : [];
  isFirstResume = false;
  const copy = recovered.findLast(({ editedId, forked }) => forked && editedId === id);
  if (copy) notifyOfCopy(copy.project.name);
  // Loaded first, so that an edit reaches the journal before `update` returns.
  await saving.load();
  await flushEdits();
  // A draft is still there only if the store would not take it.
  const draft = journal.drafts().findLast(({ base, stamp }) => (base?.id ?? stamp.writer) === id);
  const stored = draft ? null : await store.load(copy?.id ?? id);
  if (workspace.generation !== generation) return true;
  if (stored) await openPaused(stored.project, stored);
  else if (draft) {
    const opening = openPaused(draft.project, draft.base);
    workspace.update({});
    journal.handOver(draft);
    await opening;
  }
  return Boolean(stored ?? draft);
}

export function startProject(): void {
  const project = newProject('Untitled', [{ path: 'main.c', text: FIRST_LINES }]);
  setTabState({});
  void openSnapshot({ project, inputs: [], step: null, panel: null }, { start: null });
}

/** Opens what came from the user's files, and saves it without waiting for an edit. */
export function adoptProject(snapshot: Snapshot): void {
  void openSnapshot(snapshot);
  workspace.update({});
}

export async function renameProject(id: string, name: string): Promise<void> {
  if (saving.session?.id === id) workspace.update({ name });
  else await store.rename(id, name);
}

export async function deleteProject(id: string): Promise<void> {
  await flushEdits();
  await store.remove(id);
  if (saving.session?.id === id) void openExample();
}

/** What it replaces becomes a version too, so going back can be undone. */
export async function restoreVersion(id: string, version: Project): Promise<void> {
  const current = await load(id);
  const project = { ...version, name: current.project.name };
  const saved = await store.save(project, current, { keepPrevious: true });
  void openPaused(saved.project, saved);
}
