import type { ConditionCode } from '../../../compiler';

/** Bits of the flags register. */
export const CARRY = 0x1;
export const PARITY = 0x4;
export const ADJUST = 0x10;
export const ZERO = 0x40;
export const SIGN = 0x80;
export const DIRECTION = 0x400;
export const OVERFLOW = 0x800;
export const STATUS_FLAGS = CARRY | PARITY | ADJUST | ZERO | SIGN | OVERFLOW;

export function conditionHolds(condition: ConditionCode, flags: number): boolean {
  const has = (flag: number): boolean => (flags & flag) !== 0;
  const less = has(SIGN) !== has(OVERFLOW);
  // prettier-ignore
  switch (condition) {
    case 'o': return has(OVERFLOW);
    case 'no': return !has(OVERFLOW);
    case 'b': return has(CARRY);
    case 'ae': return !has(CARRY);
    case 'e': return has(ZERO);
    case 'ne': return !has(ZERO);
    case 'be': return has(CARRY | ZERO);
    case 'a': return !has(CARRY | ZERO);
    case 's': return has(SIGN);
    case 'ns': return !has(SIGN);
    case 'p': return has(PARITY);
    case 'np': return !has(PARITY);
    case 'l': return less;
    case 'ge': return !less;
    case 'le': return less || has(ZERO);
    case 'g': return !less && !has(ZERO);
  }
}
