/** From the numbers in a running program back to its source: sites, functions and globals. */
import {
  FIRST_FUNCTION_POINTER,
  FIRST_LIBRARY_SITE,
  LIBC_CODE_ORDER,
  POINTER_BYTES,
  SITE_BITS,
} from '../../abi';
import {
  globalsExport,
  type FunctionInfo,
  type GlobalInfo,
  type Program,
  type SiteInfo,
  type UnitInfo,
} from '../../compiler';
import type { SourceLine } from '../../project';
import { sizeOf } from './c-types';
import type { Instance } from './instance';

/** A place in the source. See SITE_BITS. */
export type Site = number;

export interface SiteDetails {
  unit: UnitInfo;
  function: FunctionInfo;
  site: SiteInfo;
}

export interface Global extends GlobalInfo {
  unit: UnitInfo;
  address: number;
  size: number;
}

const SITE_MASK = (1 << SITE_BITS) - 1;

export const isUserSite = (site: Site): boolean => site > 0 && site < FIRST_LIBRARY_SITE;

export class SourceMap {
  readonly globals: Global[];
  readonly #program: Program;
  readonly #units: UnitInfo[] = [];

  constructor(program: Program, instance: Instance) {
    this.#program = program;
    for (const unit of program.units) this.#units[unit.number] = unit;
    this.globals = program.units.flatMap((unit) => {
      const table = instance.addressOf(globalsExport(unit.number));
      return unit.globals.map((global, index) => {
        const address = instance.memory.pointer(table + POINTER_BYTES * index);
        return { ...global, unit, address, size: sizeOf({ unit, id: global.type }) };
      });
    });
  }

  /** Null for a number that is no site, as in a frame that has been overwritten. */
  place(site: Site): SiteDetails | null {
    const unit = this.#units[site >>> SITE_BITS];
    const info = unit?.sites[site & SITE_MASK];
    return unit && info ? { unit, function: unit.functions[info.function]!, site: info } : null;
  }

  /** The high half of a pointer to the function that a site is in. */
  orderAt(site: Site): number {
    const unit = this.#units[site >>> SITE_BITS];
    const info = unit?.sites[site & SITE_MASK];
    return info ? unit!.functions[info.function]!.order : LIBC_CODE_ORDER;
  }

  /** The program's own pointer to a function. */
  functionPointer(index: number): bigint {
    const order = this.#program.table[index - FIRST_FUNCTION_POINTER]?.order ?? 0;
    return (BigInt(order) << 32n) | BigInt(index);
  }

  /** The function, of those with debug information, that has this high half in its pointers. */
  functionWithOrder(order: number): Omit<SiteDetails, 'site'> | null {
    for (const unit of this.#program.units) {
      const found = unit.functions.find((each) => each.order === order);
      if (found) return { unit, function: found };
    }
    return null;
  }

  line(site: Site): SourceLine | null {
    const place = this.place(site);
    return place && { file: place.function.file, line: place.site.line };
  }

  /** `main.c:12` */
  describe(site: Site): string {
    const at = this.line(site);
    return at ? `${at.file}:${at.line}` : 'an unknown line';
  }

  /** The statements on a line, or on the first later line that has any. */
  statementsAt({ file, line }: SourceLine): Site[] {
    const later = this.#program.units.flatMap(({ number, sites, functions }) =>
      sites.flatMap((site, index) =>
        site.isStatement && site.line >= line && functions[site.function]!.file === file
          ? [{ line: site.line, site: (number << SITE_BITS) | index }]
          : [],
      ),
    );
    const nearest = later.reduce((least, found) => Math.min(least, found.line), Infinity);
    return later.filter((found) => found.line === nearest).map(({ site }) => site);
  }

  functionName(pointer: number): string | null {
    return this.#program.table[pointer - FIRST_FUNCTION_POINTER]?.name ?? null;
  }

  globalAt(address: number): Global | undefined {
    return this.globals.find(
      (global) => address >= global.address && address < global.address + global.size,
    );
  }
}
