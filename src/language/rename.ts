/**
 * Renames a symbol in every file, or says why that cannot be done. Clang then reads the result, and
 * the rename is made only if the same words mean the symbol as before and no problem is new.
 */
import { KEYWORDS } from './grammar';
import { applyEdits, lineOf, spanOf, type Position, type Span, type TextEdit } from './positions';
import type { Codebase } from './codebase';
import { IDENTIFIER, type Word } from './source';
import { symbolOf, type ProjectSymbol } from './symbols';

export interface Refusal {
  refusal: string;
}

export interface RenameRules {
  /** The files that may not be changed. */
  locked: string[];
  /** The names that link without a file of the user's. */
  builtIn: Set<string>;
}

/** Macros that a program defines for the system's headers to read. */
const READ_BY_HEADERS = /^(NDEBUG|_[A-Z_\d]+_SOURCE|_FILE_OFFSET_BITS|_REENTRANT|__STDC_\w+)$/;

/** The name that would be renamed. */
export function prepareRename(
  codebase: Codebase,
  at: Position,
  rules: RenameRules,
): Span | Refusal {
  const found = find(codebase, at, rules);
  return 'refusal' in found ? found : spanOf(found.word);
}

export function rename(
  codebase: Codebase,
  at: Position,
  name: string,
  rules: RenameRules,
): TextEdit[] | Refusal {
  const found = find(codebase, at, rules);
  if ('refusal' in found) return found;
  const { word, symbol } = found;
  if (name === word.text) return [];
  const edits = symbol.words.map((each) => ({ ...spanOf(each), text: name }));
  const refusal = badName(name, symbol, rules) ?? changeOfMeaning(codebase, word, symbol, edits);
  return refusal ? { refusal } : edits;
}

function find(
  codebase: Codebase,
  at: Position,
  rules: RenameRules,
): { word: Word; symbol: ProjectSymbol } | Refusal {
  const word = codebase.nameAt(at);
  if (!word || KEYWORDS.has(word.text))
    return { refusal: 'Put the cursor on a name to rename it.' };
  const symbol = symbolOf(codebase, word);
  const reason = symbol ? obstacle(codebase, word.text, symbol, rules) : NOT_DECLARED;
  if (symbol && !reason) return { word, symbol };
  return { refusal: `'${word.text}' cannot be renamed, because ${reason}.` };
}

const NOT_DECLARED = 'it is not declared in your files';

function obstacle(
  codebase: Codebase,
  name: string,
  { entities, declarations, words, shared, units }: ProjectSymbol,
  { locked, builtIn }: RenameRules,
): string | null {
  const isExternal = entities.some((entity) => entity.isExternal);
  const isDefined = declarations.some(({ isDefinition }) => isDefinition);
  const foreign = declarations.find(({ origin }) => origin === 'system' || origin === 'library');
  if (isExternal && name === 'main') return 'the program starts there';
  if (foreign?.origin === 'library') return `it belongs to ${foreign.at.file}`;
  if (foreign || (isExternal && !isDefined && builtIn.has(name)))
    return 'it belongs to the C library';
  if (units.some(({ tree }) => entities.some((entity) => tree.pasted.has(entity))))
    return 'a macro builds this name with ##';
  if (declarations.length === 0) return NOT_DECLARED;
  if (entities[0]!.kind === 'macro' && READ_BY_HEADERS.test(name))
    return "the C library's headers read it";

  const inLocked = words.find(({ file }) => locked.includes(file));
  if (inLocked) return `it is used at ${lineOf(inLocked)}, and that file is locked`;
  if (shared[0]) return `at ${lineOf(shared[0])} it may also mean another '${name}'`;
  const inFlags = units.some(({ sources }) =>
    codebase.macrosOf(sources[0]!.path).some((flag) => flag.slice(2).split(/\W/).includes(name)),
  );
  return inFlags && !entities[0]!.scope ? 'the Makefile uses it in a -D flag' : null;
}

function badName(name: string, symbol: ProjectSymbol, { builtIn }: RenameRules): string | null {
  if (!IDENTIFIER.test(name))
    return `'${name}' is not a name in C. Use letters, digits and _, and do not start with a digit.`;
  if (KEYWORDS.has(name)) return `'${name}' is a keyword of C.`;
  if (
    symbol.entities.some(({ isExternal }) => isExternal) &&
    (builtIn.has(name) || name === 'main')
  )
    return `'${name}' is already a name in the C library or a course library.`;
  const isMacro = symbol.entities[0]!.kind === 'macro';
  const isHidden = isMacro && symbol.units.some(({ tree }) => tree.byName.has(name));
  return isHidden
    ? `'${name}' is already in use, and a macro of that name would replace it.`
    : null;
}

function changeOfMeaning(
  before: Codebase,
  word: Word,
  symbol: ProjectSymbol,
  edits: TextEdit[],
): string | null {
  const name = edits[0]!.text;
  const after = before.with(
    before.files.map((file) => ({
      ...file,
      text: applyEdits(
        file.text,
        edits.filter((edit) => edit.file === file.path),
      ),
    })),
  );
  const moved = ({ file, line, column }: Word): Word | undefined => {
    const earlier = edits.filter(
      (edit) => edit.file === file && edit.line === line && edit.column < column,
    );
    return after.nameAt({
      file,
      line,
      column: column + earlier.length * (name.length - word.text.length),
    });
  };
  const clash = (at: Position): string =>
    `'${name}' already has another meaning at ${lineOf(at)}. Choose a different name.`;

  const wanted = new Set(symbol.words.map(moved));
  const start = moved(word);
  const renamed = start && symbolOf(after, start);
  if (!renamed) return clash(word);
  const captured = renamed.words.find((each) => !wanted.has(each)) ?? renamed.shared[0];
  const kept = new Set<Word | undefined>(renamed.words);
  const lost = symbol.words.find((each) => !kept.has(moved(each)));
  if (captured ?? lost) return clash((captured ?? lost)!);
  const isStillOwn =
    renamed.declarations.length === symbol.declarations.length &&
    renamed.declarations.every(({ origin }) => origin === 'project');
  if (!isStillOwn) return clash(word);

  return newProblem(before, after, word.text);
}

function newProblem(before: Codebase, after: Codebase, oldName: string): string | null {
  for (const root of before.roots) {
    const sources = before.reach(root);
    if (sources.every((source) => source === after.sources.get(source.path))) continue;
    const old = before.unit(root).problems.map(({ file, line }) => `${file}:${line}`);
    const unit = after.unit(after.sources.get(root.path)!);
    for (const { file, line, message } of unit.problems) {
      // Clang does not know a local whose declaration has an error, and took the global for it.
      const namesakes = after.sources.get(file)?.named(oldName) ?? [];
      const isOfBrokenLocal =
        message === `use of undeclared identifier '${oldName}'` &&
        namesakes.some((word) => word.line === line && unit.meaningsOf(word)[0]?.scope);
      if (isOfBrokenLocal) continue;
      const index = old.indexOf(`${file}:${line}`);
      if (index < 0) return `The new name would cause a problem at ${file}:${line}: ${message}.`;
      old.splice(index, 1);
    }
  }
  return null;
}
