/** Formatting, by clang-format in a worker that starts when it is first used. */
import { formatStyle } from '../../../language/style';
import { notices } from '../../state/notices.svelte';
import { workspace } from '../../state/workspace.svelte';
import type { FormatWorker } from '../../workers/format.worker';
import { messageOf } from '../../message-of';
import { Supervised } from '../../workers/supervised';
import { pathOf } from '../models';
import { monaco } from '../monaco';

let worker: Supervised<FormatWorker> | null = null;

// Monaco formats a whole file with this too, and keeps only the parts of the edit that differ.
monaco.languages.registerDocumentRangeFormattingEditProvider('c', {
  async provideDocumentRangeFormattingEdits(model, { startLineNumber, endLineNumber }) {
    const [text, range] = [model.getValue(), model.getFullModelRange()];
    if (!text.trim()) return [];
    const style = formatStyle({ path: pathOf(model), text }, workspace.project.files);
    const own = (worker ??= new Supervised<FormatWorker>(
      new Worker(new URL('../../workers/format.worker.ts', import.meta.url), { type: 'module' }),
    ));
    try {
      const formatted = await own.call((remote) =>
        remote.format(text, style, startLineNumber, endLineNumber),
      );
      return [{ range, text: formatted }];
    } catch (error) {
      own.terminate();
      worker = null;
      notices.error(`The code could not be formatted: ${messageOf(error)}`);
      return [];
    }
  },
});
