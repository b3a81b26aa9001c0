/**
 * What may be typed at a place, and which argument of which call that place is. Clang prints
 *
 *     COMPLETION: push : [#void#]push(<#struct queue *q#>, <#int value#>)
 *     OVERLOAD: [#void#]push(struct queue *q, <#int value#>)
 */
import { tokenize } from '../project/c/lexer';
import { declare, plainType } from './describe';
import type { EntityKind } from './entity';
import { KEYWORDS, isDeclarator, isName } from './grammar';
import { parametersIn } from './parameters';
import type { Position, TextEdit } from './positions';
import type { Codebase } from './codebase';
import { IDENTIFIER, type Source, type Word } from './source';

export interface Completion {
  name: string;
  kind:
    | Extract<EntityKind, 'function' | 'variable' | 'member' | 'typedef' | 'macro' | 'constant'>
    | 'keyword';
  /** Its declaration, or the type of a variable. */
  detail: string;
  /** Whether the name is written anywhere in the user's files. */
  isInProject: boolean;
  /** Changes `.` to `->`, or the other way round, where the member needs that. */
  correction?: TextEdit;
}

export interface Signature {
  label: string;
  /** Where each parameter is in the label. */
  parameters: [start: number, end: number][];
  active: number;
  /** Whether the user's files declare a function of this name. */
  isInProject: boolean;
}

const COMPLETION =
  /^COMPLETION: (\S+)( \([^)]*\))?(?: : (?:\[#(.*?)#\])?(.*?))?(?: \(requires fix-it: \{(\d+):(\d+)-(\d+):(\d+)\} to "(.*)"\))?$/;

function completeAt(codebase: Codebase, source: Source, at: Position, flags: string[]): string[] {
  const place = `${at.file}:${at.line}:${source.toByteColumn(at)}`;
  const ask = (path: string): string =>
    codebase.ask(path, [`-code-completion-at=${place}`, ...flags]).printed;
  // A header is read through a file that includes it, unless that is under an `#if` that is off.
  const root = codebase.rootsWith(at.file).find(({ isAssembly }) => !isAssembly)?.path ?? at.file;
  return (ask(root) || (root === at.file ? '' : ask(at.file))).split('\n');
}

/** All names that fit, whatever part of one is already typed. The editor narrows the list. */
export function complete(codebase: Codebase, at: Position): Completion[] {
  const source = codebase.sources.get(at.file);
  if (!source || source.isAssembly || isInCommentOrString(source, at)) return [];
  const typed = /[\p{ID_Continue}$]*$/u.exec(
    source.lines[at.line - 1]?.slice(0, at.column - 1) ?? '',
  )![0];
  if (typed && !IDENTIFIER.test(typed)) return [];
  const start = { ...at, column: at.column - typed.length };
  const isMember = /^(\.|->)$/.test(wordBefore(source, start)?.text ?? '');
  const flags = isMember ? ['-code-completion-with-fixits'] : ['-code-completion-macros'];
  const sources = [...codebase.sources.values()];

  const found = new Map<string, Completion>();
  for (const printed of completeAt(codebase, source, start, flags)) {
    const [, label, note, type, pattern = '', ...fix] = COMPLETION.exec(printed) ?? [];
    const name = label === 'Pattern' ? /^\w+/.exec(pattern)?.[0] : label;
    if (!name || !IDENTIFIER.test(name) || note?.includes('Hidden') || found.has(name)) continue;
    const isInProject = sources.some((each) => each.named(name).length > 0);
    if (name.startsWith('_') && !isInProject && !typed.startsWith('_')) continue;
    const isKeyword = KEYWORDS.has(name);
    const text = pattern.replace(/<#|#>|\{#|#\}/g, '');
    const hasParameters = !isKeyword && pattern.startsWith(`${name}(`);
    const kind = isMember ? 'member' : isKeyword ? 'keyword' : kindOf(name, type, hasParameters);
    const detail = isKeyword
      ? ''
      : hasParameters
        ? declare(type ?? '', text)
        : plainType(type ?? '');
    const completion: Completion = { name, kind, detail, isInProject: isInProject && !isKeyword };
    if (fix[0]) completion.correction = editOf(source, fix);
    found.set(name, completion);
  }
  // Clang offers `if` and `while` only as templates of several lines.
  for (const name of found.has('return') ? KEYWORDS : [])
    if (!name.startsWith('_'))
      found.set(name, { name, kind: 'keyword', detail: '', isInProject: false });
  return [...found.values()];
}

/** Clang does not print the kind. A name without a type is a type or a macro. */
function kindOf(
  name: string,
  type: string | undefined,
  hasParameters: boolean,
): Completion['kind'] {
  const isCapitals = /^[A-Z_\d]+$/.test(name);
  if (type === undefined)
    return hasParameters || (isCapitals && name !== 'FILE') ? 'macro' : 'typedef';
  if (hasParameters) return 'function';
  return type.startsWith('enum ') && isCapitals ? 'constant' : 'variable';
}

/** From the line and column of its start and its end, and its text, as Clang prints them. */
export function editOf(source: Source, parts: (string | undefined)[]): TextEdit {
  const [line = 0, column = 0, endLine = 0, endColumn = 0] = parts.map(Number);
  return {
    file: source.path,
    line,
    column: source.fromByteColumn(line, column),
    endLine,
    endColumn: source.fromByteColumn(endLine, endColumn),
    text: parts[4] ?? '',
  };
}

export function signatureAt(codebase: Codebase, at: Position): Signature | null {
  const source = codebase.sources.get(at.file);
  const last = source && !source.isAssembly && wordBefore(source, at);
  if (!last) return null;
  let open = /^[([]$/.test(last.text) ? last : last.within;
  while (
    open &&
    !(open.text === '(' && (isName(open.previous) || /^[)\]]$/.test(open.previous?.text ?? '')))
  ) {
    if (open.text === '{') return null;
    open = open.within;
  }
  if (!open) return null;
  let active = 0;
  for (let word: Word | undefined = last; word && word !== open; word = word.previous)
    if (word.text === ',' && word.within === open) active++;

  // Just after the parenthesis, Clang answers however broken the arguments are.
  const lines = completeAt(codebase, source, { ...open, column: open.column + 1 }, []);
  const [, result = '', call = ''] =
    lines.map((line) => /^OVERLOAD: (?:\[#(.*?)#\])?(.*)$/.exec(line)).find(Boolean) ?? [];
  const namesakes = [...codebase.sources.values()].flatMap((each) =>
    each.named(open.previous!.text),
  );
  // Only the line that completes the function's name says whether it takes more arguments.
  const takesMore = lines.some(
    (line) => line.startsWith(`COMPLETION: ${open.previous!.text} :`) && line.endsWith(', ...#>)'),
  );
  const macro = namesakes.find(({ directive, previous }) => directive?.parameters && !previous);
  const text = macro
    ? codebase.sources
        .get(macro.file)!
        .text.slice(macro.offset, (macro.next!.partner ?? macro).offset + 1)
    : call.replace(/<#|#>/g, '').replace(/\)$/, takesMore ? ', ...)' : ')');
  if (!text) return null;
  const named = text.startsWith('(') && isName(open.previous) ? open.previous!.text + text : text;
  const label = macro ? named : declare(result, plainType(named));
  const parameters = parametersIn(label, named.slice(0, named.indexOf('(')));
  const isVariadic = label.endsWith('...)');
  const isInProject = namesakes.some(
    (word) =>
      word === macro || isDeclarator(word, () => false) || word.next?.partner?.next?.text === '{',
  );
  return {
    label,
    parameters,
    isInProject,
    active: isVariadic ? Math.min(active, parameters.length - 1) : active,
  };
}

function wordBefore(source: Source, at: Position): Word | undefined {
  for (let { line } = at; line > 0; line--) {
    const word = source
      .wordsOn(line)
      .findLast(({ column, assembly }) => !assembly && (line < at.line || column < at.column));
    if (word) return word;
  }
  return undefined;
}

function isInCommentOrString({ text, lines }: Source, { line, column }: Position): boolean {
  const cursor = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, column - 1);
  for (const { kind, offset, text: token } of tokenize(text)) {
    if (offset >= cursor) break;
    const isOpenEnded = kind === 'misquoted' || token.startsWith('//');
    const isText = kind === 'comment' || kind === 'literal' || kind === 'misquoted';
    if (isText && cursor < offset + token.length + Number(isOpenEnded)) return true;
  }
  return false;
}
