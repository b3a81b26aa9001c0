/**
 * Which files make up the program. Starting from `main`, a file is needed if it defines a name
 * that a needed file uses. The others are linked too if they do no harm, as with `gcc *.c`, because
 * one may have a constructor. A file that would stop the build is left out, and a note says why.
 */
import { fileKind, functionsDefinedIn, type BuildFile, type BuildPlan } from '../project';
import { commonFolder, foldersAbove } from '../project/paths';
import { hasErrors, problem } from './diagnostics';
import type { Diagnostic } from './program';
import type { UnitSymbols } from './symbols';

export interface Candidate {
  file: BuildFile;
  diagnostics: Diagnostic[];
  /** Null if there is an error. */
  unit: { symbols: UnitSymbols } | null;
}

export interface Linker<Unit> {
  translate(file: BuildFile): Unit;
  /** Whether the name links without a file of the user's. */
  isBuiltIn(name: string): boolean;
  /** What the course library that defines this name uses in turn. */
  usedBy(name: string): string[];
  problemsOf(units: Unit[]): Diagnostic[];
}

export interface Selection<Unit> {
  /** In the project's order. */
  units: Unit[];
  notes: Diagnostic[];
}

export const selectUnits = <Unit extends Candidate>(
  plan: BuildPlan,
  linker: Linker<Unit>,
): Selection<Unit> => new Selector(plan, linker).select();

const isAssembly = ({ file }: Candidate): boolean => fileKind(file.path) === 'assembly';

const wordsIn = ({ text }: BuildFile): string[] => text.match(/[\w$]+/g) ?? [];

/** A file that does not compile has no symbols, so its text has to tell. */
function namesDefinedBy({ file, unit }: Candidate): Set<string> {
  return unit
    ? new Set([...unit.symbols.defined.keys(), ...unit.symbols.weak])
    : functionsDefinedIn(file);
}

const namesUsedBy = ({ file, unit }: Candidate): string[] =>
  unit ? [...unit.symbols.needed.keys()] : wordsIn(file);

/** Those with the highest score. */
function best<T>(items: T[], score: (item: T) => number | boolean): T[] {
  const highest = Math.max(...items.map((item) => Number(score(item))));
  return items.filter((item) => Number(score(item)) === highest);
}

class Selector<Unit extends Candidate> {
  readonly #plan: BuildPlan;
  readonly #linker: Linker<Unit>;
  readonly #units: Unit[];
  readonly #defined = new Map<Unit, Set<string>>();

  constructor(plan: BuildPlan, linker: Linker<Unit>) {
    this.#plan = plan;
    this.#linker = linker;
    this.#units = plan.units.map((file) => linker.translate(file));
  }

  select(): Selection<Unit> {
    const { main, sources } = this.#plan;
    const roots = this.#units.filter(({ file }) => file.role === 'required' || file.path === main);
    let chosen = this.#withNeeded(roots);
    const isSound = !hasErrors(this.#problemsOf(chosen));
    const reasons = new Map<Unit, Diagnostic[]>();
    for (const unit of this.#units) {
      if (chosen.includes(unit)) continue;
      const at = { file: unit.file.path, line: 1 };
      if (!unit.unit) reasons.set(unit, unit.diagnostics);
      else if (!this.#mayMakeUse(unit))
        reasons.set(unit, [problem('The Makefile does not list this file for this program.', at)]);
      else if (isAssembly(unit) && !this.#isListed(unit))
        reasons.set(unit, [problem('Nothing in the program uses this file.', at)]);
      else if (isSound) {
        const larger = this.#withNeeded([...chosen, unit]);
        const problems = this.#problemsOf(larger);
        if (hasErrors(problems)) reasons.set(unit, problems);
        else chosen = larger;
      }
    }
    const notes = [...reasons].flatMap(([unit, diagnostics]) =>
      diagnostics
        .filter(({ severity }) => severity === 'error' && !chosen.includes(unit))
        .map((error): Diagnostic => ({ ...error, severity: 'note', leftOut: unit.file.path })),
    );
    return {
      units: chosen.sort((a, b) => sources.indexOf(a.file) - sources.indexOf(b.file)),
      notes,
    };
  }

  #problemsOf(units: Unit[]): Diagnostic[] {
    const failed = units.filter(({ unit }) => !unit);
    return failed.length > 0
      ? failed.flatMap(({ diagnostics }) => diagnostics)
      : this.#linker.problemsOf(units);
  }

  #isListed({ file }: Unit): boolean {
    return this.#plan.make?.sources.includes(file.path) ?? false;
  }

  #mayMakeUse(unit: Unit): boolean {
    return !this.#plan.make?.isComplete || this.#isListed(unit);
  }

  #defines(unit: Unit, name: string): boolean {
    if (!this.#defined.has(unit)) this.#defined.set(unit, namesDefinedBy(unit));
    return this.#defined.get(unit)!.has(name);
  }

  /** `roots`, and the files that define what they use, however indirectly. */
  #withNeeded(roots: Unit[]): Unit[] {
    const chosen = [...roots];
    for (;;) {
      const used = new Set(['main', ...chosen.flatMap(namesUsedBy)]);
      const isOpen = (name: string): boolean => !chosen.some((unit) => this.#defines(unit, name));
      for (const name of used)
        if (isOpen(name)) for (const next of this.#linker.usedBy(name)) used.add(next);
      const open = [...used].filter(isOpen);
      const choices = open.map((name) => this.#definersOf(name)).filter(({ length }) => length > 0);
      // A name that only one file defines goes first, as that file may settle the other names.
      const [next] = best(choices, ({ length }) => length === 1);
      const added = next ? this.#preferred(next) : this.#lastResort(open, chosen);
      if (added.length === 0) return chosen;
      chosen.push(...added);
    }
  }

  #definersOf(name: string): Unit[] {
    const definers = this.#units.filter(
      (unit) =>
        this.#defines(unit, name) && (this.#mayMakeUse(unit) || !this.#linker.isBuiltIn(name)),
    );
    const givesWay = ({ unit }: Unit): boolean =>
      Boolean(unit?.symbols.weak.has(name) || unit?.symbols.common.has(name));
    const listed = best(definers, (unit) => this.#isListed(unit));
    return listed.every(givesWay) ? listed.slice(0, 1) : listed.filter((unit) => !givesWay(unit));
  }

  /** If several remain, all are linked, and the user is told that the name is defined twice. */
  #preferred(definers: Unit[]): Unit[] {
    const { main } = this.#plan;
    const depthOf = (path: string): number => foldersAbove(path).length;
    const nearest =
      main === null
        ? definers
        : best(
            best(definers, ({ file }) => depthOf(commonFolder([file.path, main]))),
            ({ file }) => -depthOf(file.path),
          );
    // Assembly beside C that defines the same is most often what `gcc -S` made of it.
    const inC = best(nearest, (unit) => !isAssembly(unit));
    return main === null ? inC : best(inC, ({ unit }) => unit !== null);
  }

  /** For names that no file seems to define: a file whose text misled, or is too broken to tell. */
  #lastResort(open: string[], chosen: Unit[]): Unit[] {
    const failed = this.#units.filter((each) => !each.unit && !chosen.includes(each));
    if (open.includes('main')) return failed;
    if (chosen.some(({ unit }) => !unit)) return [];
    const missing = open.filter((name) => !this.#linker.isBuiltIn(name));
    const mentionsOne = (file: BuildFile): boolean =>
      missing.length > 0 && wordsIn(file).some((word) => missing.includes(word));
    for (const file of this.#plan.spares.filter(mentionsOne)) {
      const spare = this.#linker.translate(file);
      const helps = spare.unit && missing.some((name) => this.#defines(spare, name));
      if (helps && !this.#defines(spare, 'main')) return [spare];
    }
    return failed.filter(({ file }) => mentionsOne(file));
  }
}
