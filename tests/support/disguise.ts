/** Changes to a program's text that must not change what it does. */
import type { Program } from '../../src/compiler';
import { codeTokens, fileKind, type CodeToken, type SourceFile } from '../../src/project';

/** What Clang calls its own values and blocks, and what instrumentation calls those it adds. */
const CLANG_NAMES =
  `entry cleanup vla saved_stack call tmp arrayidx conv cmp cond add sub inc idxprom
  __vla_expr0 allocapt arraydecay indirectgoto unreachable pg added record slot1 t0 v1 str`.split(
    /\s+/,
  );

const COMMENTS = [
  '/* REG_RIP, __x86_64__ and __WORDSIZE */',
  '/* printf("%Lf", SIGRTMIN + 1); */',
  '/* } return; { asm("nop") static */',
  '/* #include <time.h> isn\'t " closed ( */',
  '/* int main(void) { fork(); } */',
];

/** Cuts a file after each function's body, and after each declaration outside one. */
function topLevelParts(tokens: CodeToken[]): CodeToken[][] {
  const parts: CodeToken[][] = [[]];
  let depth = 0;
  for (const token of tokens.filter(({ isInDirective }) => !isInDirective)) {
    parts.at(-1)!.push(token);
    depth += Number(token.text === '{') - Number(token.text === '}');
    if (depth === 0 && (token.text === '}' || token.text === ';')) parts.push([]);
  }
  return parts;
}

/** The names that may stand for something else as well, or that a macro may print. */
function namesToKeep(files: SourceFile[], { units }: Program, printed: string): Set<string> {
  const tokens = files.flatMap(({ text }) => codeTokens(text));
  const isShared = (token: CodeToken, at: number): boolean => {
    const [twoBack, oneBack] = [tokens[at - 2]?.text, tokens[at - 1]?.text];
    return (
      token.isInDirective ||
      (oneBack === '[' && /^[:,]$/.test(twoBack ?? '')) || // The name of an asm's operand.
      oneBack === '.' ||
      `${twoBack}${oneBack}` === '->' ||
      oneBack === 'struct'
    );
  };
  const quotesArguments = tokens.some(({ text, column }) => text === '#' && column > 1);
  return new Set([
    ...tokens.filter(isShared).map(({ text }) => text),
    ...units.flatMap((unit) => [
      ...unit.uses,
      ...[...unit.functions, ...unit.globals].map(({ name }) => name),
    ]),
    ...(quotesArguments ? (printed.match(/\w+/g) ?? []) : []),
  ]);
}

/** Renames locals, parameters and labels, and adds comments. `next` gives numbers below its argument. */
export function disguise(
  files: SourceFile[],
  program: Program,
  printed: string,
  next: (bound: number) => number,
): SourceFile[] {
  const kept = namesToKeep(files, program, printed);
  const functions = program.units.flatMap((unit) => unit.functions);
  const inUse = new Set(files.flatMap(({ text }) => codeTokens(text).map((token) => token.text)));

  return files.map(({ path, text }) => {
    if (fileKind(path) === 'assembly') return { path, text };
    const tokens = codeTokens(text);
    const renamed = new Map<CodeToken, string>();
    for (const part of topLevelParts(tokens).filter((each) => each.at(-1)?.text === '}')) {
      const fn = functions.find(
        ({ file, line, name }) =>
          file === path &&
          part.some(
            (token, at) => token.line === line && token.text === name && part[at + 1]?.text === '(',
          ),
      );
      const labels = part.filter(
        (_, at) => part[at - 1]?.text === 'goto' && part[at]!.kind === 'word',
      );
      const names = new Set([
        ...(fn?.locals ?? []).map(({ name }) => name),
        ...labels.map((label) => label.text),
      ]);
      // The first local lies where Clang would keep the result.
      const first = next(CLANG_NAMES.length);
      const free = ['retval', ...CLANG_NAMES.slice(first), ...CLANG_NAMES.slice(0, first)].filter(
        (name) => !inUse.has(name),
      );
      const pairs = new Map(
        [...names].filter((name) => !kept.has(name)).map((name, at) => [name, free[at]]),
      );
      for (const token of part) renamed.set(token, pairs.get(token.text) ?? token.text);
    }

    let [result, end] = [`${COMMENTS[0]} `, 0];
    for (const token of tokens) {
      const gap = text.slice(end, token.offset);
      const comment =
        gap.endsWith(' ') && next(4) === 0 ? `${COMMENTS[next(COMMENTS.length)]} ` : '';
      result += gap + comment + (renamed.get(token) ?? token.text);
      end = token.offset + token.text.length;
    }
    return { path, text: result + text.slice(end) };
  });
}
