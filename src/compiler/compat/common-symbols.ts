/**
 * `int count;` in a header that several files include. Before version 10, gcc made one variable of
 * these, and many course files still rely on it. WebAssembly has no common symbols, so one file is
 * chosen to define the variable, and the others only declare it.
 */
import { hasKeyword, type IrGlobal, type IrModule } from '../ir/module';
import type { UnitSymbols } from '../symbols';

/** With this flag the IR tells `int count;` from `int count = 0;`. */
export const COMMON_SYMBOLS = ['-fcommon'];

/** The file that gives the variable a value or, if none does, the first that makes it largest. */
function ownerOf(name: string, units: UnitSymbols[]): UnitSymbols {
  const sizeIn = ({ common }: UnitSymbols): number => common.get(name) ?? Infinity;
  return units
    .filter(({ defined }) => defined.has(name))
    .reduce((a, b) => (sizeIn(b) > sizeIn(a) ? b : a));
}

/** The common variables of `unit` that another of `units` is to define. */
export const commonElsewhere = (unit: UnitSymbols, units: UnitSymbols[]): string[] =>
  [...unit.common.keys()].filter((name) => ownerOf(name, units) !== unit);

export function withoutCommonSymbols(module: IrModule, elsewhere: string[]): IrModule {
  const globals = module.globals.map((global): IrGlobal => {
    if (!hasKeyword(global, 'common')) return global;
    const keywords = global.keywords.filter((word) => word !== 'common');
    if (!elsewhere.includes(global.name)) return { ...global, keywords };
    return { ...global, keywords: ['external', ...keywords], initializer: null, debugInfo: null };
  });
  return { ...module, globals };
}
