/**
 * Calls with a literal format: of printf and scanf, and of a program's own wrappers round vprintf.
 *
 * On x86-64 `long` has 64 bits, so real programs print time_t and uint64_t with %ld. Here that
 * would also shift every later argument. Each integer conversion is given its argument's width.
 * A null %p is `(nil)` and a stray % is printed, as with glibc.
 */
import { callHook } from '../instrument/hooks';
import type { Builder } from '../ir/builder';
import {
  calleeName,
  constant,
  globalValue,
  integer,
  pointerOperand,
  type Call,
  type IrType,
  type Operand,
  type Value,
} from '../ir/instructions';

/** Where each call has its format. */
const PRINTS = new Map([
  ...['printf', 'warn', 'warnx'].map((name) => [name, 0] as const),
  ...['fprintf', 'sprintf', 'dprintf', 'asprintf', 'err', 'errx'].map((name) => [name, 1] as const),
  ...['snprintf', 'error'].map((name) => [name, 2] as const),
]);
const SCANS = new Map([
  ['scanf', 0],
  ['fscanf', 1],
  ['sscanf', 1],
]);

const PRINTED = /(%[-+ #0']*(?:\*|\d*)(?:\.(?:\*|\d*))?)(hh|h|ll|l|L|q|j|z|Z|t)?([^\0]?)/g;
const SCANNED = /(%\*?\d*m?)(hh|h|ll|l|L|q|j|z|t)?(\[\^?\]?[^\]]*\]|[a-zA-Z%])/g;
const TAKES_ARGUMENT = /[diouxXeEfFgGaAcspnCS]/;
const INTEGER = /^[diouxX]$/;
const LONG_LONG = /^(ll|L|q|j)$/;

export interface Strings {
  /** The bytes of a string literal, if this value is one. */
  read(value: Value): string | undefined;
  add(bytes: string): Value;
}

/** What mending a format needs of the function that the call is in. */
export interface Surroundings {
  strings: Strings;
  code: Builder;
  /** Whether a variadic function could hand its arguments to vprintf, and not read them itself. */
  mayForward(callee: string): boolean;
  /** The IR type that a pointer leads to, if that is known. */
  pointee: (pointer: Value) => IrType | undefined;
}

/** Checks the pointers that the call follows, and returns it with its format mended if it needs that. */
export function prepareFormat(name: string, call: Call, around: Surroundings): Call {
  const args = [...call.args];
  const at = SCANS.get(name) ?? PRINTS.get(name) ?? (call.fixedTypes?.length ?? 0) - 1;
  const format = args[at] && around.strings.read(args[at].value);
  if (SCANS.has(name)) for (const target of args.slice(at + 1)) checkTarget(around.code, target);
  if (!format || /%\d+\$/.test(format)) return call;

  const mended = SCANS.has(name)
    ? mendScanned(format, args.slice(at + 1), around)
    : PRINTS.has(name)
      ? mendPrinted(format, args, at + 1, around)
      : around.mayForward(calleeName(call))
        ? mendWrapped(format, args.slice(at + 1))
        : format;
  if (mended !== format) args[at] = pointerOperand(around.strings.add(mended));
  return { ...call, args };
}

function checkTarget(code: Builder, target: Operand): void {
  if (target.type === 'ptr') callHook(code, 'store', target, 1);
  // A missing `&`: the number is no address.
  else if (target.type === 'i32') callHook(code, 'store', pointerOperand(constant('null')), 1);
}

/** The length that an integer conversion needs here, for a value of this type. */
function lengthFor(type: string | undefined, length = ''): string {
  if (type === 'i64') return length === '' || length.startsWith('h') ? length : 'll';
  return (type === 'i32' || type === 'ptr') && LONG_LONG.test(length) ? 'l' : length;
}

function mendScanned(format: string, targets: Operand[], around: Surroundings): string {
  let next = 0;
  return format.replace(SCANNED, (whole, start: string, length: string, letter: string) => {
    if (letter === '%' || start.includes('*')) return whole;
    const target = targets[next++];
    const type = target && around.pointee(target.value);
    return INTEGER.test(letter) ? start + lengthFor(type, length) + letter : whole;
  });
}

function mendPrinted(
  format: string,
  args: Operand[],
  first: number,
  { strings, code }: Surroundings,
): string {
  let next = first;
  return format.replace(PRINTED, (whole, start: string, length = '', letter: string) => {
    if (letter === '%' || letter === 'm') return whole;
    if (!TAKES_ARGUMENT.test(letter)) return letter ? `%${start}${letter}` : whole;
    next += start.split('*').length;
    const { type, value } = args[next - 1] ?? { type: '', value: constant('undef') };
    if (letter === 's' && type === 'ptr' && !length && !start.includes('.')) {
      if (strings.read(value) === undefined) callHook(code, 'check_text', { type, value });
    }
    if (letter === 'p' && type === 'ptr' && /^%-?([1-9]\d*)?p$/.test(whole)) {
      args[next - 1] = code.call('ptr', globalValue('__pointer_text'), [
        { type, value },
        integer('i32', next),
      ]);
      return `${start}s`;
    }
    if (letter === 'p' && type === 'i64') return '%#llx';
    if (!INTEGER.test(letter) && letter !== 'c') return whole;
    const fitting = lengthFor(type, length === 'Z' ? 'z' : length);
    if (type === 'i64' && fitting !== 'll')
      args[next - 1] = code.cast('trunc', { type, value }, 'i32');
    return start + fitting + letter;
  });
}

/** The text may be no format at all, so it is changed only if it fits the arguments as one. */
function mendWrapped(format: string, args: Operand[]): string {
  let next = 0;
  const mended = format.replace(PRINTED, (whole, start: string, length = '', letter: string) => {
    if (!TAKES_ARGUMENT.test(letter)) return whole;
    next += start.split('*').length;
    const type = args[next - 1]?.type;
    if (!INTEGER.test(letter) || type === 'ptr') return whole;
    return start + (type === 'i64' ? 'll' : lengthFor(type, length)) + letter;
  });
  return next === args.length ? mended : format;
}
