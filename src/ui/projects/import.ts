/** Opens the user's files: as a new project, or as the exercise or submission that they hold. */
import { filesDefiningMain } from '../../project/c/build-set';
import { quote } from '../../project/errors';
import { importFiles } from '../../project/import/import-files';
import { readSharedFile } from '../../project/links/links';
import { dialogs } from '../state/dialogs.svelte';
import { adoptProject } from './projects';
import { readFiles } from './read-files';
import type { Chosen } from './walk';

export async function importChosen(chosen: Chosen[]): Promise<void> {
  const entries = await readFiles(chosen);
  const only = entries.length === 1 ? entries[0] : undefined;
  if (only && /\.json$/i.test(only.path)) {
    const shared = readSharedFile(only.bytes, quote(only.path));
    if (shared.kind !== 'project') {
      const { openClassroomLink } = await import('../classroom/open');
      return openClassroomLink({ ...shared, embed: false });
    }
  }

  const imported = importFiles(entries);
  const { project, skipped, notes } = imported;
  const mains = filesDefiningMain(project.files);
  const isClear = mains.length === 1 || mains.includes(project.entry ?? '');
  if (isClear && skipped.length + notes.length === 0) adoptProject(imported);
  else await dialogs.open(import('./ImportDialog.svelte'), { imported, mains });
}
