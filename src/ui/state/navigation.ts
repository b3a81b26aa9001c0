/** Opening things: examples, snapshots, and whatever the address names. */
import { FIRST_EXAMPLE, findListed, type Example } from '../../content/examples/list';
import type { Revision, Snapshot } from '../../project';
import { tabStateToResume, setTabState } from '../projects/address';
import { saving } from '../projects/saving.svelte';
import type { Start } from '../workers/run-controller';
import { messageOf } from '../message-of';
import { layout } from './layout.svelte';
import { notices } from './notices.svelte';
import { runner } from './runner.svelte';
import { workspace, type OpenOptions } from './workspace.svelte';

interface SnapshotOptions extends OpenOptions {
  start?: Start | null;
  /** The stored project that it is. Without one, the first edit makes a new project. */
  base?: Revision | null;
}

/**
 * Opens a project and starts a run of it, unless `start` is null. Edits are saved, unless the
 * caller keeps them itself through `onEdit`, there can be none, or the page is embedded.
 */
export async function openSnapshot(
  { project, inputs, step, panel }: Snapshot,
  { start = 'run', base = null, ...options }: SnapshotOptions = {},
): Promise<void> {
  runner.clear();
  runner.useCheck(null);
  layout.reset();
  if (!layout.isEmbedded && !options.isOnlyToRead) options.onEdit ??= saving.begin(base);
  workspace.open(project, options);
  if (start !== null) await runner.start(step ?? start, inputs, panel);
  else if (panel) layout.show(panel);
}

/** Throws if there is none with this id. */
async function fetchExample(id: string): Promise<Example> {
  if (id === FIRST_EXAMPLE.id) return FIRST_EXAMPLE;
  const example = (await import('../../content/examples')).findExample(id);
  if (!example) throw new Error(`There is no example named “${id}”.`);
  return example;
}

export async function openExample(id = FIRST_EXAMPLE.id): Promise<void> {
  const example = await fetchExample(id);
  setTabState({ exampleId: id });
  await showExample(example);
}

function showExample({ id, project, step, panel }: Example): Promise<void> {
  return openSnapshot(
    { project, inputs: [], step: step ?? null, panel },
    { start: 'showcase', exampleId: id },
  );
}

export async function openAddress(): Promise<void> {
  // Known before the link is read, so that a damaged one is shown in the same layout.
  layout.isEmbedded = location.hash.startsWith('#embed&');
  try {
    if (location.hash && (await openLink(location.href))) return;
    // An ordinary anchor leaves what is open alone.
    if ((!location.hash || workspace.generation === 0) && (await resume())) return;
  } catch (error) {
    notices.error(messageOf(error));
  }
  if (workspace.generation === 0) await showExample(FIRST_EXAMPLE);
}

async function resume(): Promise<boolean> {
  const { projectId, exampleId } = tabStateToResume();
  if (projectId) return (await import('../projects/projects')).resumeProject(projectId);
  const example = findListed(exampleId);
  if (example) await showExample(await fetchExample(example.id));
  return example !== undefined;
}

async function openLink(url: string): Promise<boolean> {
  const { readLink } = await import('../../project/links/links');
  const link = readLink(url);
  layout.isEmbedded = link.embed;
  if (link.kind === 'project') await openSnapshot(link.snapshot);
  else if (link.kind === 'example') {
    const example = await fetchExample(link.id);
    const panel = link.panel ?? example.panel;
    await openSnapshot(
      { project: example.project, inputs: [], step: link.step, panel },
      { exampleId: link.id },
    );
  } else if (link.kind === 'none') return false;
  else await (await import('../classroom/open')).openClassroomLink(link);
  return true;
}
