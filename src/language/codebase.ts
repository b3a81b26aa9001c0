/** A project's files at one moment. Clang reads a unit when it is first asked about. */
import { inspect, sourcePath } from '../compiler/clang';
import type { Files, Llvm } from '../compiler/llvm';
import { buildPlan, fileKind, type BuildFile, type BuildPlan } from '../project';
import { folderOf, resolveDots } from '../project/paths';
import type { Position } from './positions';
import { Source, type Word } from './source';
import { Unit } from './unit';

const DUMP = [
  '-ast-dump',
  '-fno-spell-checking', // Or a misspelt name would count as a use of the right one.
  '-fno-caret-diagnostics',
  // The tree has the member of an expression, and not that of the built-in.
  '-D__builtin_offsetof(type,member)=((unsigned long)&((type *)0)->member)',
];
const PROBLEM = /^(.+?):(\d+):\d+: (?:fatal error|error|warning): (.*)$/gm;
const MISSING_HEADER = /fatal error: '([\w./-]+)' file not found/;
const MAX_MISSING_HEADERS = 8;
const STAND_INS = '.missing';

export class Codebase {
  readonly files: BuildFile[];
  readonly sources = new Map<string, Source>();
  readonly #llvm: Llvm;
  readonly #flags: { key: string; of: BuildPlan['flagsOf'] };
  readonly #units: Map<string, Unit>;
  readonly #reached = new Map<Source, Source[]>();
  #roots: Source[] | undefined;

  /** What is known about an `earlier` version is kept for the files that have not changed. */
  constructor(llvm: Llvm, files: BuildFile[], earlier?: Codebase) {
    this.#llvm = llvm;
    this.files = files;
    const makefiles = files.filter(({ path }) => fileKind(path) === 'makefile');
    const key = JSON.stringify([makefiles, files.map(({ path, role }) => [path, role])]);
    const isAlike = earlier !== undefined && earlier.#flags.key === key;
    this.#flags = isAlike ? earlier.#flags : { key, of: buildPlan(files).flagsOf };
    this.#units = new Map(isAlike ? earlier.#units : []);
    for (const file of files) {
      if (!['c', 'header', 'assembly'].includes(fileKind(file.path))) continue;
      const known = earlier?.sources.get(file.path);
      this.sources.set(file.path, known?.text === file.text ? known : new Source(file));
    }
  }

  with(files: BuildFile[]): Codebase {
    return new Codebase(this.#llvm, files, this);
  }

  nameAt(position: Position): Word | undefined {
    return this.sources.get(position.file)?.nameAt(position);
  }

  /** The `-D` and `-U` flags that the Makefile gives to a file. */
  macrosOf(path: string): string[] {
    return this.#flags.of(path).macros;
  }

  /** The files that no other includes: each C and assembly file, and a header that is not in use. */
  get roots(): Source[] {
    if (this.#roots) return this.#roots;
    const all = [...this.sources.values()];
    const roots = all.filter((source) =>
      all.every((other) => other === source || !this.reach(other).includes(source)),
    );
    // Headers that include only each other.
    for (const source of all)
      if (!roots.some((root) => this.reach(root).includes(source))) roots.push(source);
    return (this.#roots = roots.sort((a, b) => Number(a.isAssembly) - Number(b.isAssembly)));
  }

  rootsWith(path: string): Source[] {
    return this.roots.filter((root) => this.reach(root).some((source) => source.path === path));
  }

  /** A file and all that it may include, under any `#if`. */
  reach(root: Source): Source[] {
    const known = this.#reached.get(root);
    if (known) return known;
    const reached = new Set([root]);
    const { folders } = this.#flags.of(root.path);
    for (const source of reached) {
      for (const { name, words } of source.directives) {
        if (name !== 'include') continue;
        for (const header of headerNames(words, [...reached])) {
          const found = [folderOf(source.path), ...folders]
            .map((folder) => this.sources.get(resolveDots(folder + header)))
            .find(Boolean);
          if (found) reached.add(found);
        }
      }
    }
    this.#reached.set(root, [...reached]);
    return [...reached];
  }

  unit(root: Source): Unit {
    const sources = this.reach(root);
    const known = this.#units.get(root.path);
    const isCurrent =
      known?.sources.length === sources.length &&
      known.sources.every((source, index) => source === sources[index]);
    if (isCurrent) return known;
    const { printed = '', messages = '' } = root.isAssembly ? {} : this.ask(root.path, DUMP);
    const problems = [...messages.matchAll(PROBLEM)].map(([, file, line, message]) => ({
      file: sourcePath(file!),
      line: Number(line),
      message: message!,
    }));
    const unit = new Unit(sources, printed, problems);
    this.#units.set(root.path, unit);
    return unit;
  }

  /** Clang reads no header after one that is missing, so an empty one replaces it. */
  ask(path: string, flags: string[], more: Files = {}): ReturnType<typeof inspect> {
    const { folders, macros } = this.#flags.of(path);
    const files: Files = Object.fromEntries(
      this.files.map(({ path, text }) => [path, withoutLineDirectives(text)]),
    );
    Object.assign(files, more);
    const all = ['-idirafter', STAND_INS, ...macros, ...flags];
    for (let tries = 0; ; tries++) {
      const answer = inspect(this.#llvm, path, files, folders, all);
      const missing = MISSING_HEADER.exec(answer.messages)?.[1];
      const standIn = missing && `${STAND_INS}/${resolveDots(missing)}`;
      if (!standIn || standIn in files || tries === MAX_MISSING_HEADERS) return answer;
      files[standIn] = '';
    }
  }
}

/** What an `#include` names. Through a macro, it may be any of that macro's values. */
function headerNames(words: Word[], sources: Source[]): string[] {
  const written = (parts: Word[]): string =>
    /^["<](.*?)[">]/.exec(parts.map(({ text }) => text).join(''))?.[1] ?? '';
  if (words[0]?.kind !== 'word') return [written(words)];
  return sources
    .flatMap((source) => source.named(words[0]!.text))
    .flatMap(({ directive }) =>
      directive?.name === 'define' ? written(directive.words.slice(1)) : [],
    );
}

/** `#line` would make Clang report other places than the real ones. */
const withoutLineDirectives = (text: string): string =>
  text.replace(/^[ \t]*#[ \t]*(line[ \t]+)?\d+\b.*/gm, '');
