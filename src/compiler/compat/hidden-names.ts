/**
 * Our headers declare some names that glibc's declare only on request, in other headers, or never.
 * A program that has its own use for one is compiled with that name kept out of the headers.
 */
import { outline, type SourceFile } from '../../project';
import { tokensAround } from '../diagnostics';
import type { Diagnostic } from '../program';
import type { Attempt } from './attempt';

const HIDING_FOLDER = '.hiding';

const SURPLUS = new Set(
  `accept4 asprintf cuserid fgetln getdate iovec memmem ppoll readv setkey sigandset sigisemptyset
  sigorset strlcat strlcpy strptime tgkill time_t timespec timeval vasprintf writev
  ctermid encrypt futimesat issetugid mkostemp pipe2 posix_openpt swab
  dup3 execvpe flock grantpt lockf memalign mkfifo ptsname qsort_r setgroups unlockpt
  chmod mkdir stat umask int8_t int16_t int32_t intptr_t uint8_t uint16_t uint32_t uintptr_t`.split(
    /\s+/,
  ),
);
const REGISTER = /^REG_(R\w\w?|EFL|CSGSFS|ERR|TRAPNO|OLDMASK|CR2)$/;
const CLASH =
  /^(?:(?:typedef )?redefinition|conflicting types|static declaration)(?:[a-z ]+'(\w+)')?/;

/** Returns the attempt that hides the names which clash, or `first` if that would not help. */
export function hideClashingNames(first: Attempt, files: SourceFile[]): Attempt {
  const names = clashingNames(first.diagnostics, files);
  if (names.length === 0) return first;
  const second = first.retry({
    flags: ['-isystem', HIDING_FOLDER, ...names.map((name) => `-fno-builtin-${name}`)],
    files: hidingHeaders(names, files),
  });
  return clashingNames(second.diagnostics, files).length === 0 ? second : first;
}

function clashingNames(diagnostics: Diagnostic[], files: SourceFile[]): string[] {
  const names = diagnostics.flatMap((diagnostic) => {
    const clash = CLASH.exec(diagnostic.message);
    return clash ? (clash[1] ?? tokensAround(diagnostic, files)[1][0] ?? []) : [];
  });
  return [...new Set(names)].filter((name) => SURPLUS.has(name) || REGISTER.test(name));
}

/** For each system header that the files name, one that reads it with `names` renamed. */
function hidingHeaders(names: string[], files: SourceFile[]): Record<string, string> {
  const hide = names.map(
    (name) => `#pragma push_macro("${name}")\n#undef ${name}\n#define ${name} __hidden_${name}\n`,
  );
  const show = names.map((name) => `#pragma pop_macro("${name}")\n`);
  const headers = outline(files)
    .flatMap(({ quoted, bracketed }) => [...quoted, ...bracketed])
    .filter((name) => /^([\w-]+\/)*[\w-]+\.h$/.test(name));
  return Object.fromEntries(
    headers.map((header) => [
      `${HIDING_FOLDER}/${header}`,
      [...hide, `#include_next <${header}>\n`, ...show].join(''),
    ]),
  );
}
