/** The Manual and the C library that is linked agree: on which calls there are, and on their types. */
import { expect, test } from 'vitest';
import { formatDiagnostic } from '../src/compiler';
import { MANUAL_CALLS, MANUAL_PAGES, findPage } from '../src/content/manual';
import { isStandardC } from './content-standard-c';
import { asFiles, compiler, toolchain } from './support/engine';

const { libcSymbols } = (await toolchain()).catalogue;

/** Names that begin with an underscore are the library's own, but for these. */
const PUBLIC_ALL_THE_SAME = ['_exit', '_setjmp', '_longjmp'];
/** The pages explain these endings once, not for each call: `sincosf`, `toupper_l`, `fopen64`. */
const VARIANT =
  /(_l|_unlocked|64)$|(?<=^([jy][01n]|exp10|pow10|sincos|drem|finite|scalb|significand))[fl]$/;
/** Named in the text of a page, not at its head. */
const MORE_HEADERS = ['error.h', 'getopt.h', 'malloc.h', 'sys/timerfd.h', 'sys/times.h'];

const problems = async (lines: string[]): Promise<string[]> =>
  (await compiler()).check(asFiles(lines.join('\n'))).map(formatDiagnostic);

test('a page names everything beyond standard C that the runtime and libc define', async () => {
  const inCode = MANUAL_PAGES.flatMap(({ markdown }) => markdown.match(/(?<=`)\w+(?=`)/g) ?? []);
  const isKnown = (name: string) => isStandardC(name) || inCode.includes(name) || findPage(name);
  const unnamed = libcSymbols
    .filter((name) => !name.startsWith('_') || PUBLIC_ALL_THE_SAME.includes(name))
    .filter((name) => !isKnown(name) && !isKnown(name.replace(VARIANT, '')));

  // libc has stubs of a few calls that the compiler refuses.
  const uses = unnamed.map((name) => `{ void ${name}(void); ${name}(); }`);
  const refusals = (await problems(['int main(void) {', ...uses, '}'])).join('\n');
  expect(libcSymbols).toContain('swapcontext');
  expect(unnamed.filter((name) => !refusals.includes(`'${name}' is not offered`))).toEqual([]);
});

test('every function in a synopsis is declared with that type, and links', async () => {
  const functions = [...MANUAL_CALLS.values()].filter(({ signature }) => signature.endsWith(')'));
  const lines = functions.flatMap(({ name, signature }) => [
    `#ifndef ${name}`,
    `void use_${name}(void) { void *volatile address = ${name}; (void)address; }`,
    `${signature};`,
    '#endif',
  ]);
  const headers = [...MANUAL_PAGES.map(({ header }) => header).filter(Boolean), ...MORE_HEADERS];
  const includes = headers.map((name) => `#include <${name}>`);
  expect(
    await problems(['#define _GNU_SOURCE', ...includes, ...lines, 'int main(void) {}']),
  ).toEqual([]);
});
