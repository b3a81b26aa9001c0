/** Quick fixes: the changes that Clang itself suggests, and the `#include` that a name needs. */
import { sourcePath } from '../compiler/clang';
import { folderOf } from '../project/paths';
import { editOf } from './completion';
import { nameSpaceOf } from './entity';
import type { SystemHeaders } from './headers';
import type { TextEdit } from './positions';
import type { Codebase } from './codebase';
import type { Source } from './source';

export interface Fix {
  title: string;
  /** Of the diagnostic that it answers. */
  line: number;
  edits: TextEdit[];
}

const FLAGS = ['-Wall', '-fdiagnostics-parseable-fixits', '-fno-diagnostics-fixit-info'];
const DIAGNOSTIC = /^(\S.*?):(\d+):\d+: (fatal error|error|warning|note): (.*?)( \[-W.*\])?$/;
const FIX_IT = /^fix-it:"(.*)":\{(\d+):(\d+)-(\d+):(\d+)\}:"(.*)"$/;
const UNDECLARED =
  /^(?:use of undeclared identifier|unknown type name|call to undeclared (?:library )?function|.*incomplete .*?type|.*never completed|tentative definition has type) '(struct )?([^' ]+)'/;

interface Suggestion {
  line: number;
  message: string;
  isNote: boolean;
  edits: TextEdit[];
}

/** For the diagnostics from line `from` to line `to` of a file. */
export function fixesFor(
  codebase: Codebase,
  headers: SystemHeaders,
  { file, line: from, endLine: to }: { file: string; line: number; endLine: number },
): Fix[] {
  const [source, root] = [codebase.sources.get(file), codebase.rootsWith(file)[0]];
  if (!source || !root || root.isAssembly) return [];
  const suggestions = readSuggestions(codebase.ask(root.path, FLAGS).messages, source).filter(
    ({ line }) => from <= line && line <= to,
  );
  const includes = suggestions.flatMap(({ line, message }): Fix[] => {
    const [, tag = '', name] = UNDECLARED.exec(message) ?? [];
    const header =
      name &&
      (ownHeader(codebase, source, name, tag) ?? bracketed(headers.declaring(codebase, name, tag)));
    const edit = header && addInclude(source, header, line);
    return edit ? [{ title: `Add #include ${header}`, line, edits: [edit] }] : [];
  });
  const changes = suggestions
    .filter(({ edits }) => edits.length > 0)
    .map((each): Fix => ({ title: titleOf(each, source), line: each.line, edits: each.edits }));
  const byEdits = new Map([...includes, ...changes].map((fix) => [JSON.stringify(fix.edits), fix]));
  return [...byEdits.values()];
}

/** A note counts as being on the line of the diagnostic that it belongs to. */
function readSuggestions(messages: string, source: Source): Suggestion[] {
  const suggestions: Suggestion[] = [];
  let line = 0;
  for (const text of messages.split('\n')) {
    const [, path, at, level, message] = DIAGNOSTIC.exec(text) ?? [];
    if (message) {
      if (level !== 'note') line = sourcePath(path!) === source.path ? Number(at) : 0;
      suggestions.push({ line, message, isNote: level === 'note', edits: [] });
    }
    const [, file, ...parts] = FIX_IT.exec(text) ?? [];
    if (!file || sourcePath(unescape(file)) !== source.path) continue;
    const edit = editOf(source, parts);
    suggestions.at(-1)?.edits.push({ ...edit, text: unescape(edit.text) });
  }
  return suggestions;
}

/** Clang writes a byte that is not ASCII in octal. */
function unescape(text: string): string {
  const bytes = [...text.matchAll(/\\([0-7]{3})|\\?(.)/g)].map(([whole, octal, char]) =>
    octal ? parseInt(octal, 8) : ({ '\\n': 10, '\\t': 9 }[whole] ?? char!.charCodeAt(0)),
  );
  return new TextDecoder().decode(new Uint8Array(bytes));
}

function titleOf({ message, isNote, edits }: Suggestion, { lines }: Source): string {
  const [{ line, column, endLine, endColumn, text }] = edits as [TextEdit];
  const isSimple = edits.length === 1 && line === endLine;
  if ((isNote && !message.startsWith('did you mean')) || !isSimple)
    return message[0]!.toUpperCase() + message.slice(1);
  const [old, wanted] = [lines[line - 1]!.slice(column - 1, endColumn - 1).trim(), text.trim()];
  if (!old) return `Insert '${wanted}'`;
  return wanted ? `Change '${old}' to '${wanted}'` : `Remove '${old}'`;
}

const bracketed = (header: string | null): string | null => header && `<${header}>`;

function ownHeader(codebase: Codebase, source: Source, name: string, tag: string): string | null {
  for (const header of codebase.sources.values()) {
    if (!header.path.endsWith('.h') || header.named(name).length === 0) continue;
    const declares = codebase
      .unit(codebase.rootsWith(header.path)[0]!)
      .entitiesNamed(name)
      .filter((entity) => !entity.scope && nameSpaceOf(entity) === (tag ? 'tag' : 'ordinary'))
      .flatMap(({ declarations }) => declarations)
      .some(({ word, isDefinition }) => word?.file === header.path && (!tag || isDefinition));
    const folder = folderOf(source.path);
    if (declares && !codebase.reach(source).includes(header))
      return `"${header.path.slice(header.path.startsWith(folder) ? folder.length : 0)}"`;
  }
  return null;
}

/** After the last include above the use that no `#if` can turn off. Null if it is already there. */
function addInclude(source: Source, header: string, before: number): TextEdit | null {
  const [first, second] = source.directives;
  const hasGuard = first?.name === 'ifndef' && second?.words[0]?.text === first.words[0]?.text;
  let [depth, line, hasInclude] = [hasGuard ? -1 : 0, 0, false];
  for (const directive of source.directives) {
    const { name, words } = directive;
    depth += Number(name.startsWith('if')) - Number(name === 'endif');
    const end = words.at(-1)?.line ?? 0;
    if (end >= before) break;
    if (depth > 0) continue;
    const written = words.map(({ text }) => text).join('');
    if (name === 'include' && written === header) return null;
    // The system's headers stay before the user's own.
    const isInPlace = name === 'include' && (header[0] === '"' || written[0] === '<');
    const mustComeFirst =
      (hasGuard && directive === second) || /^(once$|_\w+_SOURCE)/.test(written);
    if (isInPlace || mustComeFirst) line = end;
    hasInclude ||= name === 'include';
  }
  // Otherwise below the comment that opens the file.
  if (line === 0) {
    const code = source.lines.findIndex((_, index) => source.wordsOn(index + 1).length > 0);
    const above = source.lines.slice(0, code);
    const endsComment = (text: string, index: number): boolean =>
      /\*\/\s*$|^\s*\/\//.test(text) && above[index + 1]?.trim() === '';
    line = source.lines[code]?.startsWith('#') ? code : above.findIndex(endsComment) + 1;
  }
  const gap = hasInclude || source.lines[line]?.trim() === '' ? '' : '\n';
  const at = { file: source.path, line: line + 1, column: 1, endLine: line + 1, endColumn: 1 };
  return { ...at, text: `#include ${header}\n${gap}` };
}
