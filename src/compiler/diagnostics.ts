/** Turns what Clang printed into diagnostics, in plainer words where Clang's would mislead. */
import {
  codeTokens,
  cppNotSupported,
  fileKind,
  findTypographicCharacters,
  firstNumberedLine,
  type SourceFile,
} from '../project';
import { isSystemPath, sourcePath } from './clang';
import { notOffered } from './not-offered';
import type { Diagnostic } from './program';

const DIAGNOSTIC =
  /^(.+?):(\d+):(\d+):((?:\{[\d:-]+\})*):? (fatal error|error|warning|note): (.*)$/;
const INCLUDED_FROM = /^In file included from (.+):(\d+):$/;

const REWORDINGS: [RegExp, string][] = [
  [
    /^invalid (% escape|operand number) in inline (assembly|asm) string$/,
    'A % here is not an operand of this asm. In an asm with operands, write a register as %%rax.',
  ],
  [
    /^'(.+)' file not found$/,
    "The header '$1' is not among your files, and is not one that the playground offers.",
  ],
  [
    /^function definition is not allowed here$/,
    "A function cannot be defined inside another: check for a missing '}' above. gcc's nested functions are not offered.",
  ],
];

const MISSING_NAME =
  /^(?:use of undeclared identifier|unknown type name|.* incomplete .*?type) '(?:struct )?(\w+)'/;

/** `intmax_t` is a `long`, as on x86-64, but Clang checks `%jd` against its own `long long`. */
const INTMAX_FORMAT = /^format specifies type 'u?intmax_t\b.* has type .*'(unsigned )?long( \*)?'/;

export function parseDiagnostics(messages: string, files: SourceFile[]): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  let includedFrom: { file: string; line: number } | null = null;
  for (const text of messages.split('\n')) {
    const include = INCLUDED_FROM.exec(text);
    if (include && !isSystemPath(sourcePath(include[1]!))) {
      includedFrom = { file: sourcePath(include[1]!), line: Number(include[2]) };
    }
    const [, path = '', line, column, ranges = '', level, original = ''] =
      DIAGNOSTIC.exec(text) ?? [];
    if (!level || INTMAX_FORMAT.test(original)) continue;
    const severity = level === 'warning' || level === 'note' ? level : 'error';
    const message =
      notOffered(MISSING_NAME.exec(original)?.[1] ?? '') ??
      REWORDINGS.reduce((words, [from, to]) => words.replace(from, to), original);
    const file = files.find((candidate) => candidate.path === sourcePath(path));
    if (file) {
      diagnostics.push({ severity, message, ...span(file, Number(line), Number(column), ranges) });
    } else if (severity !== 'note') {
      diagnostics.push({ ...problem(message, includedFrom), severity });
    }
  }
  return diagnostics;
}

function span(
  file: SourceFile,
  line: number,
  byteColumn: number,
  ranges: string,
): Pick<Diagnostic, 'file' | 'line' | 'column' | 'endColumn'> {
  const bytes = new TextEncoder().encode(file.text.split('\n', line)[line - 1] ?? '');
  const toColumn = (byte: number): number =>
    new TextDecoder().decode(bytes.subarray(0, byte - 1)).length + 1;
  const end = new RegExp(`\\{${line}:${byteColumn}-${line}:(\\d+)\\}`).exec(ranges)?.[1];
  const endColumn = end ? toColumn(Number(end)) : null;
  return { file: file.path, line, column: toColumn(byteColumn), endColumn };
}

export function problem(
  message: string,
  at: { file: string; line: number; column?: number } | null = null,
): Diagnostic {
  const { file = '', line = 0, column = 1 } = at ?? {};
  return { severity: 'error', file, line, column, endColumn: null, message };
}

/** Characters that came with a paste. They explain a failed compile better than Clang can. */
export function typographyProblems(files: SourceFile[]): Diagnostic[] {
  return files.flatMap(({ path, text }) =>
    findTypographicCharacters(text)
      .slice(0, 10)
      .map(({ line, column, name, replacement }): Diagnostic => {
        const wanted = replacement.trim() || (replacement ? 'a plain space' : 'nothing');
        const message = `This ${name} is not C; it usually comes from copying a PDF or a web page. C needs ${wanted} here.`;
        return { ...problem(message, { file: path, line, column }), fix: 'typography' };
      }),
  );
}

export function lineNumberProblems(files: SourceFile[]): Diagnostic[] {
  const message =
    'These lines start with line numbers, which are not C. They usually come from copying a listing out of a PDF.';
  return files.flatMap(({ path, text }): Diagnostic[] => {
    const line = firstNumberedLine(text);
    return line === null ? [] : [{ ...problem(message, { file: path, line }), fix: 'typography' }];
  });
}

/** A name that no file defines is most likely in the project's C++, if it has any. */
export function cppProblems(files: SourceFile[], problems: Diagnostic[]): Diagnostic[] {
  const file = files.find(({ path }) => fileKind(path) === 'c++')?.path;
  if (!file || !problems.some(({ code }) => code === 'undefined-name')) return [];
  return [problem(cppNotSupported('This file'), { file, line: 1 })];
}

export const errorCount = (diagnostics: Diagnostic[]): number =>
  diagnostics.filter(({ severity }) => severity === 'error').length;

export const hasErrors = (diagnostics: Diagnostic[]): boolean => errorCount(diagnostics) > 0;

/** As a terminal shows it. */
export function formatDiagnostic({
  file,
  line,
  column,
  severity,
  message,
  leftOut,
}: Diagnostic): string {
  const outcome = leftOut === undefined ? '' : `${leftOut} is left out of the program. `;
  return `${file ? `${file}:${line}:${column}: ` : ''}${severity}: ${outcome}${message}`;
}

/** The texts of the tokens before a diagnostic's place, and of those from that place on. */
export function tokensAround(
  at: Diagnostic,
  files: SourceFile[],
): [before: string[], after: string[]] {
  const tokens = codeTokens(files.find(({ path }) => path === at.file)?.text ?? '');
  const before = tokens.filter(({ line, column }) => (line - at.line || column - at.column) < 0);
  const texts = tokens.map(({ text }) => text);
  return [texts.slice(0, before.length), texts.slice(before.length)];
}
