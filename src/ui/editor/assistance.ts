/** Hover and completion: the manual's calls, and the values that names have at this moment. */
import type { Sighting } from '../../debugger';
import { codeTokens } from '../../project';
import { layout } from '../state/layout.svelte';
import { runner } from '../state/runner.svelte';
import { workspace } from '../state/workspace.svelte';
import { monaco } from './monaco';

const OPEN_MANUAL = 'playground.openManual';
const loadManual = (): Promise<typeof import('../../content/manual')> =>
  import('../../content/manual');

/** Values and names are the user's text, so they go in a fence that nothing in them can close. */
function codeBlock(code: string): monaco.IMarkdownString {
  const fence = '`'.repeat(3 + (code.match(/`/g)?.length ?? 0));
  return { value: `${fence}c\n${code}\n${fence}` };
}

function describe(name: string, sightings: Sighting[]): string {
  const notes = ({ owner, target }: Sighting): string =>
    [owner && `in ${owner}`, target && `points to ${target}`].filter(Boolean).join(', ');
  return sightings
    .map((each) => `${each.type} ${name} = ${each.text}${notes(each) && ` // ${notes(each)}`}`)
    .join('\n');
}

monaco.editor.registerCommand(OPEN_MANUAL, (_accessor, page: string) => {
  layout.showManual(page);
  // The click gave the hover the focus, and it would stay on top of the page that it opened.
  for (const editor of monaco.editor.getEditors()) {
    editor.focus();
    editor.trigger('manual', 'editor.action.hideHover', null);
  }
});

monaco.languages.registerHoverProvider('c', {
  async provideHover(model, position) {
    const name = model.getWordAtPosition(position)?.word;
    if (!name) return null;
    const at = { file: workspace.activePath, line: position.lineNumber };
    const sightings = runner.isStale
      ? null
      : await runner.ask((controller) => controller.lookUp(name, at));
    if (sightings?.length) return { contents: [codeBlock(describe(name, sightings))] };

    const call = (await loadManual()).MANUAL_CALLS.get(name);
    if (!call) return null;
    const link = `[Open the manual page](command:${OPEN_MANUAL}?${encodeURIComponent(JSON.stringify([call.page]))})`;
    const summary = call.summary.replace(/[*_<[]/g, '\\$&');
    return {
      contents: [
        codeBlock(call.signature),
        { value: `${summary}\n\n${link}`, isTrusted: { enabledCommands: [OPEN_MANUAL] } },
      ],
    };
  },
});

monaco.languages.registerCompletionItemProvider('c', {
  async provideCompletionItems(model, position) {
    const { word, startColumn, endColumn } = model.getWordUntilPosition(position);
    const range = new monaco.Range(
      position.lineNumber,
      startColumn,
      position.lineNumber,
      endColumn,
    );
    const { MANUAL_CALLS } = await loadManual();
    const { Function: call, Text: text } = monaco.languages.CompletionItemKind;
    const ownWords = new Set(
      codeTokens(model.getValue())
        .map((token) => token.text)
        .filter((word) => /^[A-Za-z_]\w{2,}$/.test(word)),
    );
    return {
      suggestions: [
        ...[...MANUAL_CALLS.values()].map(({ name, signature, summary }) => ({
          label: name,
          insertText: name,
          kind: call,
          detail: signature,
          documentation: summary,
          range,
        })),
        ...[...ownWords]
          .filter((own) => own !== word && !MANUAL_CALLS.has(own))
          .map((label) => ({ label, insertText: label, kind: text, range })),
      ],
    };
  },
});
