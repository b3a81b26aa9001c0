/** The commands that a Makefile would run for each of its targets, like `make -n`. Nothing is run. */

import { folderOf, resolveDots } from '../paths';
import type { SourceFile } from '../project';
import { RuleReader, type Rule } from './rules';
import { stemOf, UNKNOWN, Variables, withStem, type MakeFolder } from './variables';

export interface Command {
  words: string[];
  /** A plain `make` would run it. */
  isDefault: boolean;
}

export interface DryRun {
  /** Where make is started. */
  folder: string;
  commands: Command[];
  /** The words of CPPFLAGS and CFLAGS. */
  flags: string[];
  isCertain: boolean;
}

/** Roughly in characters read. A course's Makefile takes a few thousand. */
const MAX_WORK = 2_000_000;
const MAX_CHAIN = 100;

const BUILT_IN_RULES = `
%.o: %.c ; $(COMPILE.c) -o $@ $<
%.o: %.S ; $(CC) $(ASFLAGS) $(CPPFLAGS) -c -o $@ $<
%.o: %.s ; $(AS) $(ASFLAGS) -o $@ $<
%: %.c ; $(LINK.c) $^ $(LDLIBS) -o $@
%: %.o ; $(LINK.o) $^ $(LDLIBS) -o $@`;

class TooMuchWork extends Error {}

/** Each command of a line, as its words without their quotes. */
function shellCommands(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const [token] of line.matchAll(
    /[;&|]|#.*|(?:\\.|"(?:\\.|[^"\\])*"|'[^']*'|[^\s;&|\\"'])+/g,
  )) {
    if (/^[;&|#]/.test(token)) commands.push([]);
    else commands.at(-1)!.push(token.includes('`') ? UNKNOWN : unquoted(token));
  }
  return commands.filter((words) => words.length > 0);
}

const unquoted = (word: string): string =>
  word.replace(
    /\\(.)|'([^']*)'|"((?:\\.|[^"\\])*)"/g,
    (_, escaped?: string, single?: string, double = '') =>
      escaped ?? single ?? double.replace(/\\(["\\$])/g, '$1'),
  );

class DryRunner implements MakeFolder {
  readonly #folder: string;
  readonly #texts: Map<string, string>;
  readonly #variables = new Variables(this);
  readonly #reader = new RuleReader(this.#variables, (path) => this.#textOf(path));
  readonly #made = new Set<string>();
  readonly #commands: Command[] = [];
  #isDefault = true;
  #work = 0;

  constructor(folder: string, files: readonly SourceFile[]) {
    this.#folder = folder;
    this.#texts = new Map(files.map(({ path, text }) => [path, text]));
  }

  run(text: string): DryRun {
    this.spend(text.length);
    this.#reader.read(text);
    const named = this.#reader.rules.filter(({ target }) => !/%|^\.[A-Z_]+$/.test(target));
    this.#reader.read(BUILT_IN_RULES);

    const first = named.find(({ assignment }) => !assignment)?.target;
    const goal = this.#variables.expand('$(.DEFAULT_GOAL)').trim() || first;
    if (goal) this.#make(goal, this.#variables, 0);
    this.#isDefault = false;
    // A target such as `debug` comes last, or its flags would be taken for the usual ones.
    const special = new Set(named.filter((rule) => rule.assignment).map((rule) => rule.target));
    const targets = named.map(({ target }) => target).filter((target) => !special.has(target));
    for (const target of [...targets, ...special]) this.#make(target, this.#variables, 0);

    const flags = shellCommands(this.#variables.expand('$(CPPFLAGS) $(CFLAGS)')).flat();
    const { isCertain } = this.#reader;
    return { folder: this.#folder, commands: this.#commands, flags, isCertain };
  }

  spend(amount: number): void {
    if ((this.#work += amount) > MAX_WORK) throw new TooMuchWork();
  }

  glob(pattern: string): string[] {
    this.spend(this.#texts.size);
    const wanted = resolveDots(this.#folder + pattern).split('/');
    const [written, last] = [pattern.split('/'), wanted.length];
    return [...this.#texts.keys()].sort().flatMap((path) => {
      const parts = path.split('/');
      const matches = (part: string, at: number): boolean =>
        stemOf(wanted[at]!.replace(/\*+/, '%'), part) !== null;
      if (parts.length !== last || !parts.every(matches)) return [];
      return written
        .map((part, at) => (part.includes('*') ? parts[last - written.length + at] : part))
        .join('/');
    });
  }

  #textOf(path: string): string | undefined {
    const text = this.#texts.get(resolveDots(this.#folder + path));
    this.spend(text?.length ?? 0);
    return text;
  }

  #exists(path: string): boolean {
    return this.#texts.has(resolveDots(this.#folder + path));
  }

  /** The first pattern rule whose source is there, or is an object file that can be made. */
  #patternRule(target: string): Rule | undefined {
    for (const rule of this.#reader.rules) {
      const stem = rule.target.includes('%') ? stemOf(rule.target, target) : null;
      if (!stem || rule.recipe.length === 0) continue;
      const prerequisites = rule.prerequisites.map((each) => withStem(each, stem));
      const [source = ''] = prerequisites;
      const isObject = source.endsWith('.o') && !target.endsWith('.o');
      if (this.#exists(source) || (isObject && this.#patternRule(source)))
        return { ...rule, prerequisites };
    }
    return undefined;
  }

  #make(target: string, outer: Variables, depth: number): void {
    if (this.#made.has(target) || depth > MAX_CHAIN) return;
    this.#made.add(target);
    this.spend(this.#reader.rules.length);
    const own = this.#reader.rules.filter((rule) => rule.target === target);
    const variables = outer.with();
    for (const { assignment } of own) if (assignment) variables.assign(...assignment);

    const rule = own.findLast(({ recipe }) => recipe.length > 0) ?? this.#patternRule(target);
    const needed = [...new Set([rule, ...own].flatMap((each) => each?.prerequisites ?? []))];
    for (const each of needed) this.#make(each, variables, depth + 1);

    const all = needed.join(' ');
    const stem = target.replace(/\.\w+$/, '');
    const scope = variables.with({
      '@': target,
      '<': needed[0] ?? '',
      '^': all,
      '+': all,
      '?': all,
      '*': stem,
    });
    for (const line of rule?.recipe ?? []) {
      for (const written of shellCommands(scope.expand(line).replace(/^[\s@+-]+/, ''))) {
        const words = written.flatMap((word) =>
          /^[^-].*\*|^\*/.test(word) ? this.#matching(word) : word,
        );
        this.#commands.push({ words, isDefault: this.#isDefault });
      }
    }
  }

  /** A pattern such as `*.o` names files that do not exist yet. */
  #matching(pattern: string): string[] {
    const found = this.glob(pattern);
    return found.length > 0 ? found : [UNKNOWN];
  }
}

/** Null for a Makefile that is too much work to read. */
export function dryRun(makefile: SourceFile, files: readonly SourceFile[]): DryRun | null {
  try {
    return new DryRunner(folderOf(makefile.path), files).run(makefile.text);
  } catch (error) {
    if (error instanceof TooMuchWork) return null;
    throw error;
  }
}
