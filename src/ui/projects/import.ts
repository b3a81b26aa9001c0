/** Opens the user's files: as a new project, or as the exercise or submission that they hold. */
import { filesDefiningMain } from '../../project/c/build-set';
import { quote } from '../../project/errors';
import { importFiles } from '../../project/import/import-files';
import { isRoutine, summarize } from '../../project/import/report';
import { readSharedFile } from '../../project/links/links';
import { dialogs } from '../state/dialogs.svelte';
import { notices } from '../state/notices.svelte';
import { adoptProject } from './projects';
import { readFiles } from './read-files';
import type { Chosen } from './walk';

/** A backup may be larger than any other file, so it is told by its first lines. */
const isBackup = async (file: File): Promise<boolean> =>
  /^\s*\{\s*"format": "ucontext-playground",\s*"kind": "backup"/.test(
    await file.slice(0, 100).text(),
  );

export async function importChosen(chosen: Chosen[]): Promise<void> {
  const [dropped] = chosen;
  if (chosen.length === 1 && dropped instanceof File && (await isBackup(dropped)))
    return dialogs.open(import('./BackupDialog.svelte'), { dropped });
  const entries = await readFiles(chosen);
  const only = entries.length === 1 ? entries[0] : undefined;
  if (only && /\.json$/i.test(only.path)) {
    const shared = readSharedFile(only.read(), quote(only.path));
    if (shared.kind !== 'project') {
      const { openClassroomLink } = await import('../classroom/open');
      return openClassroomLink({ ...shared, embed: false });
    }
  }

  const imported = importFiles(entries);
  const { project, skipped, notes } = imported;
  const mains = filesDefiningMain(project.files);
  // The Makefile's choice of main is only a suggestion.
  const isClear =
    mains.length === 1 || (imported.origin !== 'sources' && mains.includes(project.entry ?? ''));
  if (!isClear || notes.length > 0 || !skipped.every(isRoutine))
    return dialogs.open(import('./ImportDialog.svelte'), {
      imported,
      mains,
      importFor: (main: string) => importFiles(entries, main),
    });
  adoptProject(imported);
  const names = summarize(skipped, 3).map((group) => group.names);
  if (names.length > 0) notices.info(`Not imported: ${names.join(', ')}.`);
}
