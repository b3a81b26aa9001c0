/** Definitions, references and the outline, and opening the file that one of them leads to. */
import type { EntityKind, OutlineEntry, Span } from '../../../language';
import { reportErrors } from '../../report-errors';
import { workspace } from '../../state/workspace.svelte';
import { models, pathOf } from '../models';
import { monaco } from '../monaco';
import { ask, positionIn, rangeOf } from './clang';

const LANGUAGES = ['c', 'assembly'];
const { SymbolKind } = monaco.languages;
const KINDS: Partial<Record<EntityKind, monaco.languages.SymbolKind>> = {
  function: SymbolKind.Function,
  member: SymbolKind.Field,
  typedef: SymbolKind.Struct,
  struct: SymbolKind.Struct,
  union: SymbolKind.Struct,
  enum: SymbolKind.Enum,
  constant: SymbolKind.EnumMember,
  macro: SymbolKind.Constant,
};

async function locationsOf(asking: Promise<Span[] | null>): Promise<monaco.languages.Location[]> {
  const locations: monaco.languages.Location[] = [];
  await reportErrors(async () => {
    for (const span of (await asking) ?? []) {
      const model = models.get(span.file) ?? (await libraryModel(span.file));
      if (model) locations.push({ uri: model.uri, range: rangeOf(span) });
    }
  });
  return locations;
}

async function libraryModel(file: string): Promise<monaco.editor.ITextModel | undefined> {
  const { READABLE_FILES } = await import('../../../content/libraries');
  const source = READABLE_FILES.find(({ path }) => path === file);
  return source && models.open(source);
}

monaco.languages.registerDefinitionProvider(LANGUAGES, {
  provideDefinition: (model, position, cancellation) =>
    locationsOf(ask('definitions', cancellation, positionIn(model, position))),
});

monaco.languages.registerReferenceProvider(LANGUAGES, {
  provideReferences: (model, position, _context, cancellation) =>
    locationsOf(ask('references', cancellation, positionIn(model, position))),
});

const symbolOf = (entry: OutlineEntry): monaco.languages.DocumentSymbol => ({
  name: entry.name,
  detail: entry.detail,
  kind: KINDS[entry.kind] ?? SymbolKind.Variable,
  tags: [],
  range: rangeOf(entry.span),
  selectionRange: rangeOf(entry.nameSpan),
  children: entry.children.map(symbolOf),
});

monaco.languages.registerDocumentSymbolProvider(LANGUAGES, {
  async provideDocumentSymbols(model, cancellation) {
    let entries: OutlineEntry[] = [];
    await reportErrors(
      async () => (entries = (await ask('outline', cancellation, pathOf(model))) ?? []),
    );
    return entries.map(symbolOf);
  },
});

monaco.editor.registerEditorOpener({
  async openCodeEditor(source, uri, target) {
    if (!target || source.getModel()?.uri.toString() === uri.toString()) return false;
    const start = 'column' in target ? target : monaco.Range.getStartPosition(target);
    await workspace.reveal(
      { file: pathOf({ uri }), line: start.lineNumber, column: start.column },
      true,
    );
    return true;
  },
});
