/** Constant expressions, with the precedence of GNU as: `1 + 2 & 4` is `1 + (2 & 4)`. */
import { fail, quote } from './errors';
import { MAX_NESTING } from './limits';
import { unescape } from './strings';

/** A signed 64-bit number, plus the address of the symbol if there is one. */
export interface Value {
  number: bigint;
  symbol?: string;
}

export interface Scope {
  /** Also takes `.`, and local labels such as `1f`. */
  lookUp(name: string): Value;
  /** In bytes. */
  distance(from: string, to: string): bigint;
  /** Fails if bytes cannot be counted from this symbol. */
  checkOffset(symbol: string): void;
}

export const NAME = String.raw`[A-Za-z_.\u0080-\uffff][\w.$\u0080-\uffff]*`;
const TOKENS = new RegExp(
  String.raw`${NAME}|\d\w*|'(?:\\.|[^\\])'?|<<|>>|<>|[<>=!]=|&&|\|\||\S`,
  'g',
);
const SYMBOL = new RegExp(String.raw`^(${NAME}|\d+[fb])$`);

const unsigned = (number: bigint): bigint => BigInt.asUintN(64, number);
const divisor = (number: bigint): bigint => number || fail('This expression divides by zero.');
const isShift = (count: bigint): boolean => count >= 0n && count < 64n;
const truth = (holds: boolean): bigint => (holds ? -1n : 0n);

type Operator = [precedence: number, apply: (a: bigint, b: bigint) => bigint];
const BINARY = new Map<string, Operator>([
  ['*', [6, (a, b) => a * b]],
  ['/', [6, (a, b) => a / divisor(b)]],
  ['%', [6, (a, b) => a % divisor(b)]],
  ['<<', [6, (a, b) => (isShift(b) ? a << b : 0n)]],
  ['>>', [6, (a, b) => (isShift(b) ? unsigned(a) >> b : 0n)]],
  ['|', [5, (a, b) => a | b]],
  ['&', [5, (a, b) => a & b]],
  ['^', [5, (a, b) => a ^ b]],
  ['+', [4, (a, b) => a + b]],
  ['-', [4, (a, b) => a - b]],
  ['==', [3, (a, b) => truth(a === b)]],
  ['!=', [3, (a, b) => truth(a !== b)]],
  ['<>', [3, (a, b) => truth(a !== b)]],
  ['<', [3, (a, b) => truth(a < b)]],
  ['>', [3, (a, b) => truth(a > b)]],
  ['<=', [3, (a, b) => truth(a <= b)]],
  ['>=', [3, (a, b) => truth(a >= b)]],
  ['&&', [2, (a, b) => BigInt(a !== 0n && b !== 0n)]],
  ['||', [1, (a, b) => BigInt(a !== 0n || b !== 0n)]],
]);
const UNARY = new Map<string, (a: bigint) => bigint>([
  ['-', (a) => BigInt.asIntN(64, -a)],
  ['~', (a) => ~a],
  ['!', (a) => BigInt(a === 0n)],
]);

function parseNumber(token: string): bigint {
  // A header that is shared with C may write 8UL.
  const digits = token.replace(/u?l{0,2}$/i, '');
  if (!/^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)$/i.test(digits)) {
    fail(`${quote(token)} is not a number.`);
  }
  const number = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  if (number !== unsigned(number)) fail(`${quote(token)} does not fit in 64 bits.`);
  return BigInt.asIntN(64, number);
}

function numberOf({ number, symbol }: Value): bigint {
  if (symbol === undefined) return number;
  return fail(`A constant is needed here, but ${quote(symbol)} is an address or is not defined.`);
}

/** The symbol and the number that is added to it, for `a + b` or `a - b`. */
function addOrSubtract(a: Value, operator: string, b: Value, scope: Scope): Value {
  if (operator === '+') {
    if (a.symbol === undefined) return { ...b, number: a.number + b.number };
    return { ...a, number: a.number + numberOf(b) };
  }
  if (a.symbol === undefined || b.symbol === undefined) {
    return { ...a, number: a.number - numberOf(b) };
  }
  return { number: scope.distance(b.symbol, a.symbol) + a.number - b.number };
}

export function evaluate(text: string, scope: Scope): Value {
  const tokens = text.match(TOKENS) ?? [];
  let next = 0;

  function term(depth: number): Value {
    if (depth > MAX_NESTING) fail(`An expression may be nested at most ${MAX_NESTING} deep.`);
    const token = tokens[next++] ?? fail(`A value is missing in ${quote(text)}.`);
    const unary = UNARY.get(token);
    if (unary) return { number: unary(numberOf(term(depth + 1))) };
    if (token === '+') return term(depth + 1);
    if (token === '(') {
      const inside = expression(0, depth + 1);
      if (tokens[next++] !== ')') fail(`A ')' is missing in ${quote(text)}.`);
      return inside;
    }
    if (SYMBOL.test(token)) return scope.lookUp(token);
    if (/^\d/.test(token)) return { number: parseNumber(token) };
    if (/^'./.test(token)) return { number: BigInt(unescape(token.slice(1))[0] ?? 0) };
    return fail(`Unexpected ${quote(token)} in ${quote(text)}.`);
  }

  function expression(above: number, depth: number): Value {
    let left = term(depth);
    for (;;) {
      const token = tokens[next] ?? '';
      const [precedence = 0, apply] = BINARY.get(token) ?? [];
      if (!apply || precedence <= above) return left;
      next++;
      const right = expression(precedence, depth);
      const result =
        token === '+' || token === '-'
          ? addOrSubtract(left, token, right, scope)
          : { number: apply(numberOf(left), numberOf(right)) };
      left = { ...result, number: BigInt.asIntN(64, result.number) };
    }
  }

  const value = expression(0, 0);
  const extra = tokens[next];
  if (extra !== undefined) fail(`Unexpected ${quote(extra)} in ${quote(text)}.`);
  if (value.symbol !== undefined && value.number !== 0n) scope.checkOffset(value.symbol);
  return value;
}

export function evaluateNumber(text: string, scope: Scope): bigint {
  return numberOf(evaluate(text, scope));
}

/** Whether `bytes` bytes hold the number, either as signed or as unsigned. */
export function fits(number: bigint, bytes: number): boolean {
  return (
    number === BigInt.asIntN(bytes * 8, number) || number === BigInt.asUintN(bytes * 8, number)
  );
}
