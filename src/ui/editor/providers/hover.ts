/** Hover: a name's declaration, its value at this moment of the run, and its entry in the manual. */
import type { Sighting } from '../../../debugger';
import type { Description } from '../../../language';
import { layout } from '../../state/layout.svelte';
import { runner } from '../../state/runner.svelte';
import { workspace } from '../../state/workspace.svelte';
import type { Model } from '../models';
import { monaco } from '../monaco';
import { askIfReady, loadManual, positionIn, rangeOf } from './clang';

const OPEN_MANUAL = 'playground.openManual';

/** Values and names are the user's text, so they go in a fence that nothing in them can close. */
function codeBlock(code: string): monaco.IMarkdownString {
  const fence = '`'.repeat(3 + (code.match(/`/g)?.length ?? 0));
  return { value: `${fence}c\n${code}\n${fence}` };
}

const asText = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');

function withValue(declaration: string, { owner, target, text }: Sighting): string {
  const notes = [owner && `in ${owner}`, target && `points to ${target}`].filter(Boolean);
  return `${declaration} = ${text}${notes.length > 0 ? ` // ${notes.join(', ')}` : ''}`;
}

/** `about` is undefined without Clang, as in a library's source. Then only the name is used. */
async function valuesAt(
  model: Model,
  position: monaco.Position,
  about: Description | null | undefined,
): Promise<string[]> {
  const word = model.getWordAtPosition(position);
  if (!word || runner.isStale) return [];
  const before = model.getLineContent(position.lineNumber).slice(0, word.startColumn - 1);
  const access = about?.access ?? undefined;
  if (about === undefined ? /(\.|->)\s*$/.test(before) : !access) return [];
  const [name, at] = [access?.name ?? word.word, positionIn(model, position)];
  const sightings = await runner.ask((controller) => controller.lookUp(name, at, access));
  return (sightings ?? []).map((each) =>
    withValue(about?.declaration ?? `${each.type} ${name}`, each),
  );
}

async function manualEntry(name: string): Promise<monaco.IMarkdownString[] | null> {
  const call = (await loadManual()).MANUAL_CALLS.get(name);
  if (!call) return null;
  const link = `[Open the manual page](command:${OPEN_MANUAL}?${encodeURIComponent(JSON.stringify([call.page]))})`;
  return [
    codeBlock(call.signature),
    { value: `${asText(call.summary)}\n\n${link}`, isTrusted: { enabledCommands: [OPEN_MANUAL] } },
  ];
}

monaco.editor.registerCommand(OPEN_MANUAL, (_accessor, page: string) => {
  layout.showManual(page);
  // The click gave the hover the focus, and it would stay on top of the page that it opened.
  for (const editor of monaco.editor.getEditors()) {
    editor.focus();
    editor.trigger('manual', 'editor.action.hideHover', null);
  }
});

monaco.languages.registerHoverProvider(['c', 'assembly'], {
  async provideHover(model, position, cancellation) {
    const name = model.getWordAtPosition(position)?.word;
    if (!name) return null;
    const at = positionIn(model, position);
    const about = workspace.isOwn(at.file)
      ? await askIfReady('describe', cancellation, at)
      : undefined;
    const values = await valuesAt(model, position, about);
    const isOwn = values.length > 0 || about?.isInProject || about?.kind === 'member';
    const entry = isOwn || model.getLanguageId() !== 'c' ? null : await manualEntry(name);
    if (entry) return { contents: entry };
    const code = values.join('\n') || about?.declaration;
    if (!code) return null;
    const comment = about?.comment ? [{ value: asText(about.comment) }] : [];
    return {
      contents: [codeBlock(code), ...comment],
      range: about ? rangeOf(about.span) : undefined,
    };
  },
});
