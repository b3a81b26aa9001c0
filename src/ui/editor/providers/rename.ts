/** Rename. It makes its own edit, because Monaco's could be undone in only one file at a time. */
import { count } from '../../../format';
import type { Position } from '../../../language';
import { reportErrors } from '../../report-errors';
import { notices } from '../../state/notices.svelte';
import { workspace } from '../../state/workspace.svelte';
import { messageOf } from '../../message-of';
import { editJointly, type Replacement } from '../joint-edit';
import { models, type Model } from '../models';
import { monaco } from '../monaco';
import { ask, positionIn, rangeOf } from './clang';

async function rename(at: Position, name: string): Promise<void> {
  const { files } = workspace.project;
  const edits = (await ask('rename', null, at, name, workspace.lockedPaths)) ?? [];
  if ('refusal' in edits) throw new Error(`Nothing was renamed. ${edits.refusal}`);
  if (workspace.project.files !== files)
    throw new Error('Nothing was renamed, because the code changed in the meantime.');

  const changes = new Map<Model, Replacement[]>();
  for (const edit of edits) {
    const model = models.get(edit.file)!;
    changes.set(model, [...(changes.get(model) ?? []), { range: rangeOf(edit), text: edit.text }]);
  }
  const undo = editJointly(changes);
  if (changes.size < 2) return;
  notices.info(`Renamed to ${name} in ${count(edits.length)} places, in ${changes.size} files.`, {
    label: 'Undo',
    run: undo,
  });
}

monaco.languages.registerRenameProvider(['c', 'assembly'], {
  async resolveRenameLocation(model, position, cancellation) {
    const at = positionIn(model, position);
    const found = await ask('prepareRename', cancellation, at, workspace.lockedPaths).catch(
      (error: unknown) => ({ refusal: messageOf(error) }),
    );
    if (!found) return null;
    if ('refusal' in found)
      return { range: monaco.Range.fromPositions(position), text: '', rejectReason: found.refusal };
    return { range: rangeOf(found), text: model.getValueInRange(rangeOf(found)) };
  },
  async provideRenameEdits(model, position, name) {
    await reportErrors(() => rename(positionIn(model, position), name.trim()));
    return { edits: [] };
  },
});
