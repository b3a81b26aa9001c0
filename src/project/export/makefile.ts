/**
 * The build files of an export. Make has no way to quote a target or a prerequisite, so a user's
 * file names appear only in recipes, where the shell's quoting protects them.
 */

import type { PreprocessorFlags } from '../make/plan';
import { foldersAbove } from '../paths';
import type { Settings } from '../project';
import { LAYOUT } from './manifest';

export interface ExportPlan {
  /** Relative to the project, as are the folders. */
  units: { path: string; flags: PreprocessorFlags }[];
  folders: string[];
  /** Those of `folders` from which something is included in angle brackets. */
  bracketed: string[];
  /** Names of .c files in the library folder. */
  libraryUnits: string[];
  hasCommonSymbols: boolean;
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function recipeWords(words: string[]): string {
  return words.map((word) => shellWord(word).split('$').join('$$')).join(' ');
}

const folderInZip = (folder: string): string => (LAYOUT.sources + folder).slice(0, -1);

function libraryRecipe(units: string[]): string[] {
  const object = (unit: string): string => `build/library/${unit.replace(/c$/, 'o')}`;
  return [
    ...units.map(
      (unit) => `$(CC) $(CFLAGS) ${recipeWords(['-c', LAYOUT.library + unit, '-o', object(unit)])}`,
    ),
    `$(AR) rcs build/library.a ${recipeWords(units.map(object))}`.trimEnd(),
  ];
}

/**
 * `-I` also puts a folder before glibc's own headers, and <pthread.h> would then read a user's
 * sched.h. So it is kept for the folders that need it.
 */
function includeFlags({ folders, bracketed }: ExportPlan, first: string[]): string[] {
  const flags = [...new Set([...first, ...folders])].flatMap((folder) => {
    const path = folderInZip(folder);
    if (first.includes(folder)) return ['-iquote', path, `-I${path}`];
    return bracketed.includes(folder) ? [`-I${path}`] : ['-iquote', path, '-idirafter', path];
  });
  return [...flags, `-I${LAYOUT.library.slice(0, -1)}`];
}

/** The project's own Makefile may give each file other flags. Then each is compiled by itself. */
function sourcesRecipe(plan: ExportPlan): string[] {
  const units = plan.units.map(({ path, flags: { macros, folders } }, index) => ({
    source: LAYOUT.sources + path,
    object: `build/${index + 1}.o`,
    flags: [...macros, ...includeFlags(plan, folders)],
  }));
  const link = (words: string[]): string =>
    `$(CC) $(CFLAGS) -r -nostdlib -o build/sources.o ${recipeWords(words)}`;
  if (new Set(units.map(({ flags }) => JSON.stringify(flags))).size <= 1)
    return [link([...(units[0]?.flags ?? []), ...units.map(({ source }) => source)])];
  return [
    ...units.map(
      ({ source, object, flags }) =>
        `$(CC) $(CFLAGS) ${recipeWords([...flags, '-c', source, '-o', object])}`,
    ),
    link(units.map(({ object }) => object)),
  ];
}

export function makefile(plan: ExportPlan): string {
  const hasAssembly = plan.units.some(({ path }) => !path.endsWith('.c'));
  // Hand-written assembly often takes a variable's address in a way that needs a fixed position.
  const flags = (plan.hasCommonSymbols ? ' -fcommon' : '') + (hasAssembly ? ' -no-pie' : '');
  const recipe = [
    'rm -rf build && mkdir -p build/library',
    ...libraryRecipe(plan.libraryUnits),
    ...sourcesRecipe(plan),
    '$(CC) $(CFLAGS) -o $@ build/sources.o build/library.a -Wl,--allow-multiple-definition $(LDLIBS)',
  ];
  return `# Exported from ucontext-playground. On Linux, "make" builds ./program and "make run" runs it
# with the project's arguments and input. Scripted clients, the seed and the choice of operating
# system belong to the playground's machine and have no effect here.

CC = gcc
CFLAGS = -std=gnu17 -O0 -g -Wall -pthread -fmacro-prefix-map=${LAYOUT.sources}=${flags}
LDLIBS = -lm

# These are warnings in the playground and up to gcc 13, and errors in Clang and from gcc 14.
CFLAGS += -Wno-error=implicit-function-declaration -Wno-error=implicit-int
CFLAGS += -Wno-error=int-conversion -Wno-error=incompatible-pointer-types -Wno-error=return-type
CFLAGS += $(shell $(CC) -Werror -fpermissive -E -x c /dev/null >/dev/null 2>&1 && echo -fpermissive)

# Make cannot list every file name as a prerequisite, so find looks for changes.
CHANGED := $(shell find Makefile ${LAYOUT.sources} ${LAYOUT.library} -cnewer program 2>/dev/null)

# Your files are linked together first, so a function that you define twice is still an error.
# Then the first definition wins: a function of yours replaces the library's.
program: $(if $(CHANGED),FORCE)
${recipe.map((line) => `\t${line}`).join('\n')}

run: program
\t@sh ${LAYOUT.script}

clean:
\trm -rf build program

.PHONY: run clean FORCE
`;
}

/**
 * A script of its own, because an argument may hold a newline and a recipe cannot.
 * `dataFolder` is where the program must run to find its data files, if it has any.
 */
export function runScript({ args, stdin }: Settings, dataFolder: string | null): string {
  const folder = dataFolder === null ? '' : LAYOUT.sources + dataFolder;
  const top = '../'.repeat(foldersAbove(folder).length);
  const command = [`${top || './'}program`, ...args].map(shellWord).join(' ');
  const input = stdin === null ? '' : ` < ${top}${LAYOUT.stdin}`;
  return `#!/bin/sh\n${folder && `cd ${shellWord(folder)} || exit\n`}exec ${command}${input}\n`;
}
