/** The light bulb beside an error or a warning. */
import { pathOf } from '../models';
import { monaco } from '../monaco';
import { askIfReady, rangeOf } from './clang';

monaco.languages.registerCodeActionProvider(
  'c',
  {
    async provideCodeActions(
      model,
      { startLineNumber: line, endLineNumber: endLine },
      _context,
      cancellation,
    ) {
      const resource = model.uri;
      // Anywhere on the line will do. A marker with a code is a finding of the run.
      const markers = monaco.editor
        .getModelMarkers({ resource })
        .filter(({ startLineNumber: at, code }) => !code && line <= at && at <= endLine);
      if (markers.length === 0) return null;
      const versionId = model.getVersionId();
      const fixes = await askIfReady('fixes', cancellation, { file: pathOf(model), line, endLine });
      const actions = (fixes ?? []).map(({ title, line, edits }) => ({
        title,
        kind: 'quickfix',
        diagnostics: markers.filter(({ startLineNumber }) => startLineNumber === line),
        edit: {
          edits: edits.map((edit) => ({
            resource,
            versionId,
            textEdit: { range: rangeOf(edit), text: edit.text },
          })),
        },
      }));
      return { actions, dispose() {} };
    },
  },
  { providedCodeActionKinds: ['quickfix'] },
);
