/** Finds what would fail to link before the linker does, so that the message can have a line. */
import { LIMITS, MiB } from '../limits';
import { codeTokens } from '../project';
import { callProblems, fixedArgumentsIn } from './assembly/unit/linking';
import { outsideCalls, type OutsideCall } from './assembly/unit/signatures';
import { problem } from './diagnostics';
import { globalsIn, inputsOf, intrinsicName, type Instruction } from './ir/instructions';
import {
  MAIN_ALIAS,
  MAIN_NAMES,
  hasKeyword,
  instructionsOf,
  type IrModule,
  type IrSymbol,
} from './ir/module';
import type { MissingCalls } from './missing-calls';
import { notOffered } from './not-offered';
import type { Diagnostic } from './program';

interface SourcePosition {
  file: string;
  line: number;
  column?: number;
}

export interface UnitSymbols {
  defined: Map<string, SourcePosition>;
  /** Defined here unless another unit defines them. */
  weak: Set<string>;
  /** The sizes of the defined variables that have no initializer, which other units may share. */
  common: Map<string, number>;
  /** Each with its first use. */
  needed: Map<string, SourcePosition>;
  /** The needed names that only assembly uses. Each may be a function or a variable. */
  untyped: Set<string>;
  /** The labels in its assembly's code that C can name. */
  labels: Set<string>;
  calls: OutsideCall[];
  /** Of its variadic functions, how many arguments come before the `...`. */
  fixedArguments: Map<string, number>;
  hasLongDouble: boolean;
  /** Which of the defined and needed names are variables. */
  variables: Set<string>;
  /** Each variable that takes up memory, the static ones too. */
  data: { size: number; at: SourcePosition }[];
}

export const TOO_MUCH_DATA = `The global variables need more than the limit of ${LIMITS.programMemory / MiB} MiB of program memory.`;

const isPrivate = (symbol: IrSymbol): boolean =>
  hasKeyword(symbol, 'internal', 'private', 'appending', 'available_externally');
const sourceName = (name: string): string => (MAIN_NAMES.includes(name) ? 'main' : name);

const involvesLongDouble = (instruction: Instruction): boolean =>
  [instruction, ...(instruction.kind === 'call' ? instruction.args : [])].some(
    (typed) => 'type' in typed && typed.type.includes('fp128'),
  );

export function findSymbols(module: IrModule, file: string, source: string): UnitSymbols {
  const { metadata } = module;
  const symbols: UnitSymbols = {
    defined: new Map(),
    weak: new Set(),
    common: new Map(),
    needed: new Map(),
    untyped: new Set(),
    labels: new Set(),
    calls: outsideCalls(module, file),
    fixedArguments: fixedArgumentsIn(module),
    hasLongDouble: false,
    variables: new Set(),
    data: [],
  };
  const placeOf = (node: string | null): SourcePosition => ({
    file: metadata.file(node) || file,
    line: Number(metadata.node(node).fields.line ?? 1),
  });
  const firstMention = (word: string): SourcePosition => ({
    file,
    line: codeTokens(source).find(({ text }) => text === word)?.line ?? 1,
  });
  const define = (symbol: IrSymbol, at: SourcePosition): void => {
    if (hasKeyword(symbol, 'weak', 'linkonce')) symbols.weak.add(sourceName(symbol.name));
    else if (!isPrivate(symbol)) symbols.defined.set(sourceName(symbol.name), at);
  };

  const unplaced = new Set(
    [...module.declarations, ...module.globals.filter(({ initializer }) => !initializer)]
      .filter((symbol) => !intrinsicName(symbol.name) && !hasKeyword(symbol, 'extern_weak'))
      .map(({ name }) => name),
  );
  for (const global of module.globals.filter(({ name }) => name !== MAIN_ALIAS)) {
    const isVariable = !hasKeyword(global, 'alias');
    if (isVariable && !isPrivate(global)) symbols.variables.add(global.name);
    if (!global.initializer) continue;
    const at = placeOf(metadata.node(global.debugInfo).fields.var ?? null);
    define(global, at);
    if (hasKeyword(global, 'common'))
      symbols.common.set(global.name, module.layouts.of(global.type).size);
    if (isVariable) symbols.data.push({ size: module.layouts.of(global.type).size, at });
  }
  for (const fn of module.functions) {
    define(fn, placeOf(fn.debugInfo));
    for (const instruction of instructionsOf(fn)) {
      const place = (): SourcePosition =>
        metadata.location(instruction.location) ?? placeOf(fn.debugInfo);
      symbols.hasLongDouble ||= involvesLongDouble(instruction);
      for (const used of inputsOf(instruction).flatMap(globalsIn)) {
        if (unplaced.delete(used)) symbols.needed.set(sourceName(used), place());
      }
    }
  }
  for (const name of unplaced) symbols.needed.set(sourceName(name), firstMention(name));
  return symbols;
}

const isDefinedIn = (units: UnitSymbols[], name: string): boolean =>
  units.some(({ defined, weak }) => defined.has(name) || weak.has(name));

/** The functions that `unit` uses, Linux has, and neither the program nor the playground defines. */
export function missingCallsOf(
  unit: UnitSymbols,
  units: UnitSymbols[],
  offered: ReadonlySet<string>,
  missing: MissingCalls,
): [name: string, message: string][] {
  return [...unit.needed.keys()].flatMap((name): [string, string][] => {
    if (unit.variables.has(name) || isDefinedIn(units, name)) return [];
    // libc has a few of the calls that are not offered, in a form that only fails.
    const message = offered.has(name) ? notOffered(name) : missing.messageFor(name);
    return message ? [[name, message]] : [];
  });
}

export function linkProblems(
  units: UnitSymbols[],
  offered: ReadonlySet<string>,
  missing: MissingCalls,
): Diagnostic[] {
  const problems = [...duplicates(units), ...callProblems(units)];
  for (const unit of units) {
    const stubs = new Map(missingCallsOf(unit, units, offered, missing));
    for (const [name, at] of unit.needed) {
      if (stubs.has(name)) {
        const message = `${stubs.get(name)} The run stops if it reaches this call.`;
        problems.push({ ...problem(message, at), severity: 'warning' });
      } else if (!isDefinedIn(units, name) && !offered.has(name)) {
        const message =
          notOffered(name) ??
          `'${name}' is not defined in your files, and is not offered in the playground. Check its spelling, or add the file that defines it.`;
        problems.push({ ...problem(message, at), code: 'undefined-name' });
      }
    }
  }
  problems.push(...mixedKinds(units), ...tooMuchData(units));
  if (!isDefinedIn(units, 'main'))
    problems.push({
      ...problem("No file defines 'main', where a program starts."),
      code: 'undefined-name',
    });
  return problems;
}

function duplicates(units: UnitSymbols[]): Diagnostic[] {
  const owners = new Map<string, UnitSymbols[]>();
  for (const unit of units)
    for (const name of unit.defined.keys()) owners.set(name, [...(owners.get(name) ?? []), unit]);
  return [...owners].flatMap(([name, all]): Diagnostic[] => {
    const fixed = all.filter(({ common }) => !common.has(name));
    const isShared = fixed.length <= 1 && all.every(({ variables }) => variables.has(name));
    const [first, second] = (fixed.length > 1 ? fixed : all).map(({ defined }) =>
      defined.get(name)!,
    );
    if (!first || !second) return [];
    const error = problem(twice(name, first, second), second);
    if (!isShared) return [error];
    const message = `${error.message} The files share one variable here, but gcc 10 and later need -fcommon for that.`;
    return [{ ...error, message, severity: 'warning', code: 'common-symbol' }];
  });
}

/** gcc links these, and the program crashes. WebAssembly keeps code and data apart. */
function mixedKinds(units: UnitSymbols[]): Diagnostic[] {
  const kind = (unit: UnitSymbols, name: string): string =>
    unit.variables.has(name) ? 'a variable' : 'a function';
  return units.flatMap((unit) =>
    [...unit.needed].flatMap(([name, at]) => {
      const owner = units.find(({ defined }) => defined.has(name));
      if (unit.untyped.has(name) || owner?.labels.has(name)) return [];
      if (!owner || kind(owner, name) === kind(unit, name)) return [];
      const { file, line } = owner.defined.get(name)!;
      return problem(
        `'${name}' is used as ${kind(unit, name)} here, but is ${kind(owner, name)} at ${file}:${line}.`,
        at,
      );
    }),
  );
}

/** Found before code is generated, because an object file holds every byte of every array. */
function tooMuchData(units: UnitSymbols[]): Diagnostic[] {
  const data = units.flatMap((unit) => unit.data).sort((a, b) => b.size - a.size);
  const total = data.reduce((sum, { size }) => sum + size, 0);
  return total > LIMITS.programMemory ? [problem(TOO_MUCH_DATA, data[0]!.at)] : [];
}

function twice(name: string, first: SourcePosition, second: SourcePosition): string {
  if (first.file === second.file && first.line === second.line) {
    return `'${name}' is defined in a header that several files include. Make it static, or declare it extern here and define it in one .c file.`;
  }
  return `'${name}' is defined twice: here and at ${first.file}:${first.line}.`;
}
