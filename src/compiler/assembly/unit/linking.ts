/** The names that a unit's assembly defines and needs, and what the other units know about them. */
import { codeTokens, type SourceLine } from '../../../project';
import { FIXED_ARGUMENTS } from '../../compat/undeclared-variadics';
import { problem } from '../../diagnostics';
import { MAIN_NAMES, hasKeyword, type IrModule } from '../../ir/module';
import type { Diagnostic, UnitInfo } from '../../program';
import type { UnitSymbols } from '../../symbols';
import type { Assembled } from './assemble-unit';
import { fitsRegisters, stubSignature, type Signature } from './signatures';

/** Plain data, so that it can say whether an object file is still good. */
export interface AssemblyLinks {
  /** Each label that needs a stub. */
  stubs: [label: string, signature: Signature][];
  /** Weak definitions that give way to another unit's. */
  overridden: string[];
  /** Which of the needed names are variables. */
  variables: string[];
  fixedArguments: [name: string, count: number][];
}

/** Anything else of libc's is a function. */
const LIBC_VARIABLE =
  /^(std(in|out|err)|_*environ|opt(arg|ind|err|opt)|signgam|timezone|daylight|tzname|program_invocation_\w+|in6addr_\w+)$/;

/** Completes the symbols that were found in the unit's C. */
export function addAssemblySymbols(
  symbols: UnitSymbols,
  module: IrModule,
  { code, addresses }: Assembled,
  { path, text }: { path: string; text: string },
): void {
  const tokens = codeTokens(text);
  const written = new Map(
    tokens.filter((_, at) => tokens[at + 1]?.text === ':').map((each) => [each.text, each.line]),
  );
  const placeOf = (name: string, next?: SourceLine): SourceLine =>
    written.has(name) || !next
      ? { file: path, line: written.get(name) ?? 1 }
      : { file: next.file, line: next.line };
  const define = (name: string, binding: string, at: SourceLine): void => {
    symbols.needed.delete(name);
    if (binding === 'global') symbols.defined.set(name, at);
    else if (binding !== 'local') symbols.weak.add(name);
  };

  const inC = new Set([...module.globals, ...module.declarations].map(({ name }) => name));
  for (const { name, binding, instruction } of code.labels) {
    if (binding === 'local' && !inC.has(name)) continue;
    define(name, binding, placeOf(name, code.instructions[instruction]));
    symbols.variables.delete(name);
    symbols.labels.add(name);
  }
  for (const { labels, size } of code.data) {
    symbols.data.push({ size, at: placeOf(labels[0]?.name ?? '') });
    for (const { name, binding } of labels) {
      define(name, binding, placeOf(name));
      if (binding === 'local') symbols.variables.delete(name);
      else symbols.variables.add(name);
    }
  }

  for (const { name } of module.functions) inC.add(MAIN_NAMES.includes(name) ? 'main' : name);
  for (const { name, weak, file, line } of code.undefinedSymbols) {
    if (weak || inC.has(name) || addresses.has(name)) continue;
    symbols.needed.set(name, { file, line });
    symbols.untyped.add(name);
  }
}

export const fixedArgumentsIn = ({ functions, declarations }: IrModule): Map<string, number> =>
  new Map(
    [...functions, ...declarations]
      .filter((fn) => fn.isVariadic && fn.parameters.length > 0 && !hasKeyword(fn, 'internal'))
      .map(({ name, parameters }) => [name, parameters.length]),
  );

const ownerOf = (name: string, units: UnitSymbols[]): UnitSymbols | undefined =>
  units.find(({ defined }) => defined.has(name)) ?? units.find(({ weak }) => weak.has(name));

/** Whether a name that `unit` uses is a label in the code of some assembly. */
const isLabel = (name: string, unit: UnitSymbols, units: UnitSymbols[]): boolean =>
  (unit.needed.has(name) ? ownerOf(name, units) : unit)?.labels.has(name) ?? false;

/** As in `extern char start[];`. WebAssembly keeps code and data apart, so these become functions. */
export const labelsUsedAsData = (unit: UnitSymbols, units: UnitSymbols[]): string[] =>
  [...unit.variables].filter((name) => isLabel(name, unit, units));

export function callProblems(units: UnitSymbols[]): Diagnostic[] {
  return units.flatMap((unit) =>
    unit.calls
      .filter(({ callee, signature }) => !fitsRegisters(signature) && isLabel(callee, unit, units))
      .map(({ callee, signature, at }) => {
        const what = signature.isVariadic
          ? "with '...' in its prototype"
          : 'with a floating-point or struct argument or result';
        const message = `'${callee}' is assembly, and calling that ${what} is not offered in the playground. Pass integers and pointers.`;
        return problem(message, at);
      }),
  );
}

export function assemblyLinks(
  { code }: Assembled,
  unit: UnitSymbols,
  units: UnitSymbols[],
  libraries: UnitInfo[],
): AssemblyLinks {
  const used = code.undefinedSymbols.map(({ name }) => name);
  const isVariable = (name: string): boolean =>
    ownerOf(name, units)?.variables.has(name) ??
    (LIBC_VARIABLE.test(name) ||
      libraries.some(({ globals }) => globals.some((each) => each.name === name)));
  const callsOf = (label: string): UnitSymbols['calls'] =>
    (ownerOf(label, units) === unit ? units : [unit]).flatMap(({ calls }) => calls);
  return {
    stubs: [...unit.labels].map((label) => [label, stubSignature(label, callsOf(label))]),
    overridden: [...unit.weak].filter((name) => ownerOf(name, units) !== unit),
    variables: used.filter(isVariable),
    fixedArguments: used.flatMap((name): [string, number][] => {
      const owner = ownerOf(name, units);
      const count = (owner?.fixedArguments ?? FIXED_ARGUMENTS).get(name);
      return count ? [[name, count]] : [];
    }),
  };
}
