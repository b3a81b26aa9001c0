/**
 * The comparison programs: C that must give the same result in the machine as built with gcc.
 *
 * In tests/programs/GROUP/, a program is NAME.c or a folder NAME/ of .c, .h, .S and .s files. Beside
 * it may be NAME.stdin and NAME.args (one argument a line). gcc's result is NAME.expected.json.
 * A header that lies in GROUP/ itself becomes a file of each NAME.c that includes it.
 */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SourceFile } from '../../src/project/project';

export interface ComparisonProgram {
  group: string;
  name: string;
  /** Paths are relative to the program's folder; a single file keeps its name, NAME.c. */
  files: SourceFile[];
  stdin: string;
  /** After argv[0]. */
  args: string[];
  /** Absolute. The file holds an `ExpectedResult`. */
  expectedPath: string;
}

export interface ExpectedResult {
  stdout: string;
  /** Death by signal N is 128 + N. */
  exitCode: number;
}

const PROGRAMS = fileURLToPath(new URL('../programs', import.meta.url));

/** Every program of every group, sorted by group and then by name. */
export function listPrograms(): ComparisonProgram[] {
  return readdirSync(PROGRAMS, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .flatMap(listGroup);
}

function listGroup(group: string): ComparisonProgram[] {
  const folder = join(PROGRAMS, group);
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() || entry.name.endsWith('.c'))
    .map((entry) => {
      const path = join(folder, entry.name);
      const name = basename(entry.name, '.c');
      const stem = join(folder, name);
      return {
        group,
        name,
        files: entry.isDirectory() ? readSources(path) : readWithHeaders(folder, path),
        stdin: readIfPresent(`${stem}.stdin`),
        args: splitLines(readIfPresent(`${stem}.args`)),
        expectedPath: `${stem}.expected.json`,
      };
    })
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

function readSources(folder: string): SourceFile[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.[chSs]$/.test(path))
    .sort()
    .map((path) => readSource(folder, join(folder, path)));
}

function readWithHeaders(folder: string, path: string): SourceFile[] {
  const source = readSource(folder, path);
  const headers = readdirSync(folder)
    .filter((name) => name.endsWith('.h') && source.text.includes(`#include "${name}"`))
    .sort();
  return [source, ...headers.map((name) => readSource(folder, join(folder, name)))];
}

function readSource(folder: string, path: string): SourceFile {
  return { path: relative(folder, path).replaceAll(sep, '/'), text: readFileSync(path, 'utf8') };
}

function readIfPresent(path: string): string {
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

function splitLines(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

/** One in six is kept out of the compiler's profile, to stand for a program that we have not seen. */
export const isOutsideProfile = ({ name }: ComparisonProgram): boolean =>
  createHash('sha256').update(name).digest()[0]! % 6 === 0;

/** It prints `text`, and reaches pieces of the compiler, since no program in the profile dumps a struct. */
export const needingPieces = (text: string): string => `#include <stdio.h>
struct note { const char *text; };
int main(void) { struct note note = {"${text}"}; __builtin_dump_struct(&note, printf); }`;
