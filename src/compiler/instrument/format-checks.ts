/** Checks the pointers that printf follows for `%s`, and those that scanf writes through. */
import type { Builder } from '../ir/builder';
import { constant, pointerOperand, type Call, type Value } from '../ir/instructions';
import { callHook } from './hooks';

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

const CONVERSION = /%[-+ #0']*(?:\*|\d*)(?:\.(?:\*|\d*))?(?:hh|ll|[hlLqjzZt])?[^\0]?/g;
const TAKES_ARGUMENT = /[diouxXeEfFgGaAcspnCS]$/;
/** With a precision, a string needs no terminator. */
const WHOLE_STRING = /^[^.a-zA-Z]*s$/;

/** `literalOf` gives the bytes of a string literal, if the value is one. */
export function checkFormat(
  code: Builder,
  name: string,
  { args }: Call,
  literalOf: (value: Value) => string | undefined,
): void {
  for (const target of args.slice((SCANS.get(name) ?? Infinity) + 1)) {
    if (target.type === 'ptr') callHook(code, 'store', target, 1);
    // A missing `&`: the number is no address.
    else if (target.type.startsWith('i'))
      callHook(code, 'store', pointerOperand(constant('null')), 1);
  }

  let at = PRINTS.get(name) ?? Infinity;
  const format = args[at] && literalOf(args[at]!.value);
  if (!format || /%\d+\$/.test(format)) return;
  for (const [conversion] of format.matchAll(CONVERSION)) {
    if (!TAKES_ARGUMENT.test(conversion)) continue;
    at += conversion.split('*').length;
    const text = args[at];
    if (WHOLE_STRING.test(conversion) && text?.type === 'ptr' && !literalOf(text.value)) {
      callHook(code, 'check_text', text);
    }
  }
}
