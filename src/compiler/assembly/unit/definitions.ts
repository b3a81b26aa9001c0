/** Adds to a module what its assembly needs in WebAssembly: stubs, data and a table of addresses. */
import { INSTRUCTION_BIT, POINTER_BYTES, SITE_BITS } from '../../../abi';
import { declaration } from '../../instrument/hooks';
import { constant, globalValue, pointerOperand, type Value } from '../../ir/instructions';
import {
  MAIN_NAMES,
  hasPrototype,
  variable,
  type IrDeclaration,
  type IrFunction,
  type IrGlobal,
  type IrModule,
  type IrSymbol,
} from '../../ir/module';
import { symbolsExport, type UnitAssembly } from '../../program';
import type { DataLabel } from '../code';
import { symbolOf } from '../operands';
import type { Assembled } from './assemble-unit';
import { labelAddress, packed, sectionGlobal } from './data';
import type { AssemblyLinks } from './linking';
import type { Signature } from './signatures';
import { ASSEMBLY_DECLARATIONS, entryStub } from './stubs';

const LINKAGE: Record<DataLabel['binding'], string[]> = {
  local: ['internal'],
  global: [],
  weak: ['weak'],
  common: ['weak'],
};

const BODY_SUFFIX = '-body';

const anyFunction = (name: string): IrDeclaration => declaration(name, 'void', []);

export function withLabelsAsFunctions(module: IrModule, labels: string[]): IrModule {
  return {
    ...module,
    globals: module.globals.filter(({ name }) => !labels.includes(name)),
    declarations: [...module.declarations, ...labels.map(anyFunction)],
  };
}

/** Each instruction's site has the instruction's own index. */
export function withAssembly(
  module: IrModule,
  { code, blocks, entered, addresses }: Assembled,
  links: AssemblyLinks,
  unit: number,
): { module: IrModule; assembly: UnitAssembly } {
  const entries: UnitAssembly['entries'] = [];
  const stub = (symbol: string, target: string, signature: Signature): IrFunction =>
    entryStub(symbol, signature, (unit << SITE_BITS) | (entries.push({ symbol, target }) - 1));
  const isKept = (name: string): boolean => !links.overridden.includes(name);
  const labels = new Map(code.labels.map((label) => [label.name, label]));

  const functions = module.functions.flatMap((fn): IrFunction[] => {
    if (!entered.includes(fn.name) || !isKept(fn.name)) return [fn];
    const keywords = ['internal', ...fn.keywords.filter((word) => /^(sign|zero)ext$/.test(word))];
    const body = { ...fn, name: fn.name + BODY_SUFFIX, keywords };
    return [body, stub(fn.name, body.name, fn)];
  });
  for (const [name, signature] of links.stubs.filter(([label]) => isKept(label))) {
    const keywords = [...LINKAGE[labels.get(name)!.binding], ...signature.keywords];
    functions.push(stub(name, name, { ...signature, keywords }));
  }

  const inC = new Set(module.globals.map(({ name }) => name));
  const aliases: IrGlobal[] = [];
  const localData = new Map<string, Value>();
  code.data.forEach((section, index) => {
    for (const { name, binding, offset } of section.labels) {
      const address = labelAddress(index, offset);
      if (binding === 'local' && !inC.has(name)) localData.set(name, address);
      else aliases.push(variable(name, [...LINKAGE[binding], 'alias'], 'i8', address));
    }
  });

  const defined = new Set([...functions, ...aliases].map(({ name }) => name));
  const isStillOutside = ({ name }: IrSymbol): boolean => !defined.has(name);
  const globals = [...module.globals.filter(isStillOutside), ...aliases];
  const declarations = [...module.declarations.filter(isStillOutside), ...ASSEMBLY_DECLARATIONS];
  const known = new Set([...defined, ...inC, ...declarations.map(({ name }) => name)]);
  const weak = new Set(code.undefinedSymbols.flatMap((each) => (each.weak ? each.name : [])));

  const isPlainLabel = (name: string): boolean =>
    labels.has(name) && !defined.has(name) && isKept(name);
  const addressOf = (name: string): Value => {
    const made = addresses.get(name);
    if (made)
      return made.type === 'ptr'
        ? made.value
        : constant('inttoptr', ' (i64 ', made.value, ' to ptr)');
    if (localData.has(name)) return localData.get(name)!;
    if (isPlainLabel(name)) {
      const site = (unit << SITE_BITS) | labels.get(name)!.instruction;
      return constant('inttoptr', ` (i64 ${INSTRUCTION_BIT | site} to ptr)`);
    }
    const own = name === 'main' ? (MAIN_NAMES.find((each) => known.has(each)) ?? name) : name;
    if (!known.has(own)) {
      known.add(own);
      const linkage = weak.has(own) ? 'extern_weak' : 'external';
      if (links.variables.includes(own))
        globals.push(variable(own, [linkage, 'global'], 'i8', null));
      else declarations.push({ ...anyFunction(own), keywords: [linkage] });
    }
    return globalValue(own);
  };

  const symbols = [
    ...new Set([
      ...code.instructions.flatMap(({ operands }) =>
        operands.flatMap((each) => symbolOf(each) ?? []),
      ),
      ...entries.flatMap(({ symbol, target }) => [symbol, target]),
      ...links.fixedArguments.map(([name]) => name),
    ]),
  ].filter((name) => !isPlainLabel(name));
  const table = [...symbols.map(addressOf), constant('null')].map(pointerOperand);
  const sections = code.data.map((section, index) => sectionGlobal(section, index, addressOf));
  globals.push(...sections, packed(symbolsExport(unit), ['constant'], table, POINTER_BYTES));

  const variadic = [...functions, ...declarations]
    .filter((fn) => fn.isVariadic && hasPrototype(fn) && symbols.includes(fn.name))
    .map(({ name, parameters }): [string, number] => [name, parameters.length]);
  const assembly: UnitAssembly = {
    instructions: code.instructions,
    labels: Object.fromEntries(code.labels.map(({ name, instruction }) => [name, instruction])),
    symbols,
    fixedArguments: Object.fromEntries([...links.fixedArguments, ...variadic]),
    entries,
    blocks,
  };
  return { module: { ...module, globals, declarations, functions }, assembly };
}
