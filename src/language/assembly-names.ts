/** The symbols that assembly names: in an assembly file, and in the strings of `asm` in C. */
import type { Source, Word } from './source';

export interface AssemblyUse {
  /** Whether this is `name:`. */
  isLabel: boolean;
  /** The first word of the statement, such as `call` or `.globl`. It may be this name itself. */
  operation: string;
  isOperation: boolean;
}

const ASM_KEYWORD = /^(__)?asm(__)?$/i;
const ASM_QUALIFIER = /^_*(volatile|inline|goto)_*$/;
/** As in `__attribute__((alias("f")))`. */
const NAMING_ATTRIBUTE = /^_*(alias|weakref)_*$/;
const PREFIX = /^(lock|rep[a-z]*|notrack)$/;
/** Comments, strings, registers, operands of `asm`, `@plt` and numbers come before names. */
const PIECE =
  /#.*|"(?:\\.|[^"\\\n])*"|%\w*\[\w+\]|[%@\\]+\w+|\d\w*|([\p{L}_.][\p{L}\p{N}_.]*)([ \t]*:)?|([;\n])/gu;

export function assemblyNames(source: Source, tokens: Word[]): Word[] {
  const kept = source.isAssembly ? outsideDirectives(tokens) : tokens.flatMap(assemblyInString);
  if (kept.length === 0) return [];
  // The same text with all else blanked, so that offsets stay as they are.
  const blank = (text: string): string => text.replace(source.isAssembly ? /./g : /[^]/g, ' ');
  let text = '';
  for (const { offset, text: piece } of kept)
    text += blank(source.text.slice(text.length, offset)) + piece;

  const names: Word[] = [];
  let [line, lineStart, operation] = [1, 0, ''];
  for (const { 1: name, 2: colon, 3: end, index: offset } of text.matchAll(PIECE)) {
    if (end) operation = '';
    if (!name || (!operation && PREFIX.test(name))) continue;
    const isLabel = !operation && colon !== undefined;
    const isOperation = !operation && !isLabel;
    if (isOperation) operation = name;
    while (offset > lineStart + source.lines[line - 1]!.length)
      lineStart += source.lines[line++ - 1]!.length + 1;
    const at = { file: source.path, line, column: offset - lineStart + 1, offset };
    const assembly = { isLabel, operation, isOperation };
    names.push({ kind: 'word', text: name, ...at, isInDirective: false, assembly });
  }
  return names;
}

const outsideDirectives = (tokens: Word[]): Word[] =>
  tokens.filter(({ isInDirective }) => !isInDirective);

/** The assembly that a token adds, at the token's length. */
function assemblyInString(token: Word): { offset: number; text: string }[] {
  const { offset, text, kind, within, next } = token;
  if (kind !== 'literal' || !text.startsWith('"')) return [];
  let keyword = within?.previous;
  while (keyword && ASM_QUALIFIER.test(keyword.text)) keyword = keyword.previous;
  const isAsm = ASM_KEYWORD.test(keyword?.text ?? '');
  const isAlone = token.previous === within && next === within?.partner;
  const namesSymbol = isAsm
    ? isAlone && !/^(|[;{}]|else|do)$/.test(keyword!.previous?.text ?? '')
    : NAMING_ATTRIBUTE.test(keyword?.text ?? '');
  // The `_` stands for an operation, which makes the symbol its operand.
  if (namesSymbol && /^"\w+"$/.test(text))
    return [{ offset: offset - 1, text: `_ ${text.slice(1, -1)};` }];
  if (!isAsm && !(token.directive?.name === 'define' && looksLikeAssembly(text))) return [];
  for (let before = token.previous; before && before !== within; before = before.previous)
    if (before.text === ':') return [];

  const inside = text.slice(1, -1).replace(/\\[^]/g, (escape) => (escape === '\\n' ? '\n ' : '  '));
  const isLast = !next || next === within?.partner || next.text === ':';
  return [{ offset, text: ` ${inside}${isLast ? '\n' : ' '}` }];
}

/** A macro may hold a piece of an `asm` statement. */
const looksLikeAssembly = (literal: string): boolean =>
  /^"(\s|\\t)*(callq?|jmpq?|\.globa?l)\s+[\w@]+(\\[nt]|[;\s])*"$|\(%+rip\)/.test(literal);
