/**
 * Our headers declare some names that glibc's declare only on request, in other headers, or never.
 * A program that has its own use for one is compiled with that name kept out of the headers.
 */
import type { SourceFile } from '../../project';
import { textAround } from '../diagnostics';
import type { Diagnostic } from '../program';

export const HIDING_FOLDER = '.hiding';

const SURPLUS = new Set(
  `accept4 asprintf cuserid fgetln getdate iovec memmem ppoll readv setkey sigandset sigisemptyset
  sigorset strlcat strlcpy strptime tgkill time_t timespec timeval vasprintf writev
  chmod mkdir stat umask int8_t int16_t int32_t intptr_t uint8_t uint16_t uint32_t uintptr_t`.split(
    /\s+/,
  ),
);
const REGISTER = /^REG_(R\w\w?|EFL|CSGSFS|ERR|TRAPNO|OLDMASK|CR2)$/;
const CLASH =
  /^(?:(?:typedef )?redefinition|conflicting types|static declaration)(?:[a-z ]+'(\w+)')?/;

export function clashingNames(diagnostics: Diagnostic[], files: SourceFile[]): string[] {
  const names = diagnostics.flatMap((diagnostic) => {
    const clash = CLASH.exec(diagnostic.message);
    return clash ? (clash[1] ?? /^\w+/.exec(textAround(diagnostic, files)[1])?.[0] ?? []) : [];
  });
  return [...new Set(names)].filter((name) => SURPLUS.has(name) || REGISTER.test(name));
}

/** For each system header that the files name, one that reads it with `names` renamed. */
export function hidingHeaders(names: string[], files: SourceFile[]): Record<string, string> {
  const hide = names.map(
    (name) => `#pragma push_macro("${name}")\n#undef ${name}\n#define ${name} __hidden_${name}\n`,
  );
  const show = names.map((name) => `#pragma pop_macro("${name}")\n`);
  const headers = files.flatMap(({ text }) =>
    [...text.matchAll(/#\s*include\s*[<"]((?:[\w-]+\/)*[\w-]+\.h)/g)].map(([, name]) => name!),
  );
  return Object.fromEntries(
    headers.map((header) => [
      `${HIDING_FOLDER}/${header}`,
      [...hide, `#include_next <${header}>\n`, ...show].join(''),
    ]),
  );
}
