/**
 * C to IR, as forgiving as gcc 12. Where Clang refuses a thing that gcc takes and no flag makes it
 * a warning, the file is compiled again with a way round it.
 */
import { OUTPUT } from './llvm';
import type { SourceFile } from '../project';
import { emitIr } from './clang';
import { hasErrors, parseDiagnostics, problem, textAround } from './diagnostics';
import { clashingNames, hidingHeaders, HIDING_FOLDER } from './compat/hidden-names';
import type { Llvm } from './llvm';
import type { Diagnostic } from './program';

const EARLY_DECLARATIONS = '.declarations.h';
const AS_X86_64 = ['-D__x86_64__=1', '-D__x86_64=1', '-D__amd64__=1'];

interface Lapse {
  /** Clang's error, with the name in it. */
  error: RegExp;
  /** What has to come before the name in the source. */
  after?: RegExp;
  /** Follows the name. */
  warning: string;
  declaration?: (name: string, parameters: string) => string;
  flags?: (name: string) => string[];
}

/** A parameter of a built-in type that a call without a prototype would widen. */
const NARROW_PARAMETER = /\b(char|short|float|bool|_Bool)\s+(int\s+)?\w+\s*$/;
const BUILT_IN_PARAMETER =
  /^\s*((const|unsigned|signed|char|short|int|long|float|double|void|bool|_Bool)\b[\s*]*)+\w+\s*(\[\d*\]\s*)?$/;

/** Empty parentheses agree with any definition but one that has a narrow parameter. */
function earlyParameters(parameters: string): string {
  const each = parameters.split(',');
  const needsPrototype =
    each.some((one) => NARROW_PARAMETER.test(one)) &&
    each.every((one) => BUILT_IN_PARAMETER.test(one));
  return needsPrototype ? parameters.replace(/\bbool\b/g, '_Bool') : '';
}

const LAPSES: Lapse[] = [
  {
    error: /^conflicting types for '(\w+)'/,
    after: /(?<!\bstatic\s+)\bvoid\s+$/,
    warning: 'is called before it is declared. Put a prototype above the first call.',
    declaration: (name, parameters) => `void ${name}(${earlyParameters(parameters)});\n`,
  },
  {
    error: /^redefinition of '(\w+)' as different kind of symbol/,
    warning: 'is also the name of a function in the C library.',
    flags: (name) => [`-fno-builtin-${name}`],
  },
  {
    error: /^\w+ parameter of '(main)' .* must be of type/,
    warning: 'should take no parameters, or (int argc, char **argv).',
    // Only a hosted main is checked. instrument/fall-through.ts still has it return 0.
    flags: () => ['-ffreestanding', '-U__STDC_HOSTED__', '-D__STDC_HOSTED__=1'],
  },
];

export interface FrontEndResult {
  /** Null if there is an error. */
  ir: string | null;
  diagnostics: Diagnostic[];
}

/** What a compile is given besides the user's files. */
interface Extras {
  flags: string[];
  files: Record<string, string>;
}

type Compile = (extras: Extras) => FrontEndResult;

const joined = (first: Extras, second: Extras): Extras => ({
  flags: [...first.flags, ...second.flags],
  files: { ...first.files, ...second.files },
});

export function translate(
  llvm: Llvm,
  path: string,
  files: SourceFile[],
  folders: string[],
): FrontEndResult {
  const compile: Compile = (extras) => {
    const contents = Object.fromEntries(files.map((file) => [file.path, file.text]));
    const result = emitIr(llvm, path, { ...contents, ...extras.files }, folders, extras.flags);
    const diagnostics = parseDiagnostics(result.messages, files);
    if (result.succeeded) return { ir: new TextDecoder().decode(result.read(OUTPUT)), diagnostics };
    if (!hasErrors(diagnostics))
      diagnostics.push(problem(result.messages, { file: path, line: 1 }));
    return { ir: null, diagnostics };
  };
  const attempt = (flags: string[]): FrontEndResult =>
    forgiving((extras) => compile(joined({ flags, files: {} }, extras)), files);

  // Code for x86-64 is often assembly, with portable C beside it for other processors. So it is
  // chosen only if it sets a context's registers, or if nothing else compiles.
  const visible = files.filter((file) => file.path === path || !file.path.endsWith('.c'));
  const mentions = (word: RegExp): boolean => visible.some(({ text }) => word.test(text));
  if (!mentions(/\b__(x86_64|amd64|WORDSIZE)/)) return attempt([]);
  const [first, second] = mentions(/\bREG_RIP\b/) ? [AS_X86_64, []] : [[], AS_X86_64];
  const result = attempt(first);
  if (result.ir !== null) return result;
  const other = attempt(second);
  return other.ir !== null || second === AS_X86_64 ? other : result;
}

function forgiving(compile: Compile, files: SourceFile[]): FrontEndResult {
  let extras: Extras = { flags: [], files: {} };
  let result = compile(extras);
  const hidden = clashingNames(result.diagnostics, files);
  if (hidden.length > 0) {
    const flags = ['-isystem', HIDING_FOLDER, ...hidden.map((name) => `-fno-builtin-${name}`)];
    const hiding = { flags, files: hidingHeaders(hidden, files) };
    const without = compile(hiding);
    if (clashingNames(without.diagnostics, files).length === 0)
      [extras, result] = [hiding, without];
  }
  return excuseLapses(result, (more) => compile(joined(extras, more)), files);
}

function excuseLapses(
  first: FrontEndResult,
  compile: Compile,
  files: SourceFile[],
): FrontEndResult {
  const found = first.diagnostics.flatMap((diagnostic) =>
    LAPSES.flatMap((lapse) => {
      const name = lapse.error.exec(diagnostic.message)?.[1];
      if (!name) return [];
      const [before, after] = textAround(diagnostic, files);
      const parameters = /^\w+\s*\(([^()]*)\)/.exec(after)?.[1] ?? '';
      return (lapse.after?.test(before) ?? true) ? { lapse, name, parameters, diagnostic } : [];
    }),
  );
  if (found.length === 0) return first;

  const declarations = found.map(
    ({ lapse, name, parameters }) => lapse.declaration?.(name, parameters) ?? '',
  );
  const { ir, diagnostics } = compile({
    flags: [
      '-include',
      EARLY_DECLARATIONS,
      ...found.flatMap(({ lapse, name }) => lapse.flags?.(name) ?? []),
    ],
    files: { [EARLY_DECLARATIONS]: declarations.join('') },
  });
  // If one is still there, it is a real clash, which the first attempt explains better.
  const remains = (old: Diagnostic): boolean =>
    diagnostics.some(({ message }) => message === old.message);
  if (found.some(({ diagnostic }) => remains(diagnostic))) return first;
  const warnings = found.map(({ lapse, name, diagnostic }): Diagnostic => ({
    ...diagnostic,
    severity: 'warning',
    message: `'${name}' ${lapse.warning}`,
  }));
  return { ir, diagnostics: [...warnings, ...diagnostics] };
}
