/** Reads the types, values and punctuation of one line of IR, and fails on what it does not know. */
import { unexpected } from '../unexpected';
import { unescapeText } from './escapes';
import { globalValue, localValue, type IrType, type Operand, type Value } from './instructions';

const NAME = String.raw`(?:[\w.$-]+|"[^"]*")`;
const SCALAR = String.raw`(?:void|ptr|i\d+|half|bfloat|float|double|fp128|metadata)\b`;
const SIMPLE_CONSTANT = String.raw`(?:null|true|false|undef|poison|zeroinitializer)\b`;
const OPERATOR = String.raw`(?:getelementptr|inttoptr|ptrtoint|bitcast|trunc|add|sub|xor|blockaddress|splat)\b`;
const KEYWORD = String.raw`(?:align \d+|[a-z]\w*)`;

const sticky = (pattern: string): RegExp => new RegExp(pattern, 'y');
const WORD = /\w+/y;
const TYPE = sticky(`${SCALAR}|%${NAME}`);
const GLOBAL = sticky(`@${NAME}`);
const LOCAL = /%\d+/y;
const INTEGER = /-?\d+(?![\w.])/y;
const QUOTED = /"[^"]*"/y;
const BYTES = /c"[^"]*"/y;
const PLAIN_CONSTANT = sticky(String.raw`${SIMPLE_CONSTANT}|0x[\dA-Z]+|-?\d+\.\d+e[-+]\d+`);
const EXPRESSION = sticky(`${OPERATOR}[a-z ]*`);
const BEFORE_TYPE = sticky(`(?!${SCALAR})${KEYWORD}`);
const BEFORE_VALUE = sticky(`(?!${SIMPLE_CONSTANT}|${OPERATOR}|c")${KEYWORD}`);
const NAME_IN_CONSTANT = new RegExp(String.raw`("[^"]*"|@${NAME}|%\d+)`);

function named(text: string): Value {
  const name = text.slice(1);
  if (text.startsWith('%')) return localValue(name);
  return globalValue(name.startsWith('"') ? unescapeText(name.slice(1, -1)) : name);
}

export class Cursor {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
    this.#advance(0);
  }

  fail(wanted: string): never {
    const found = this.#text.slice(this.#at, this.#at + 40);
    return unexpected('Clang', `${wanted} should be at '${found}' in '${this.#text.trim()}'`);
  }

  sees(text: string): boolean {
    return this.#text.startsWith(text, this.#at);
  }

  accept(text: string): boolean {
    const isThere = this.sees(text);
    if (isThere) this.#advance(text.length);
    return isThere;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(`'${text}'`);
  }

  /** `pattern` is sticky. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) return undefined;
    const found = this.#text.slice(this.#at, pattern.lastIndex);
    this.#advance(found.length);
    return found;
  }

  rest(): string {
    const rest = this.#text.slice(this.#at);
    this.#at = this.#text.length;
    return rest;
  }

  expectEnd(): void {
    if (this.#at < this.#text.length) this.fail('the end of the line');
  }

  word(): string {
    return this.match(WORD) ?? this.fail('a word');
  }

  number(): number {
    return Number(this.match(INTEGER) ?? this.fail('a number'));
  }

  quoted(): string {
    return unescapeText((this.match(QUOTED) ?? this.fail('a string')).slice(1, -1));
  }

  localName(): string {
    return (this.match(LOCAL) ?? this.fail('a numbered value')).slice(1);
  }

  globalName(): string {
    const value = this.value();
    return value.kind === 'global' ? value.name : this.fail('a global name');
  }

  /** Items with commas between them, up to and with the closing bracket. */
  list<T>(close: string, read: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(close)) {
      if (items.length > 0) this.expect(',');
      items.push(read());
    }
    return items;
  }

  /** The words before a type. */
  keywords(): string[] {
    return this.#words(BEFORE_TYPE);
  }

  /** The words between a type and its value. */
  attributes(): string[] {
    return this.#words(BEFORE_VALUE);
  }

  type(): IrType {
    return this.match(TYPE) ?? this.bracketed() ?? this.fail('a type');
  }

  value(): Value {
    const name = this.match(LOCAL) ?? this.match(GLOBAL);
    if (name) return named(name);
    const digits = this.match(INTEGER);
    if (digits) return { kind: 'integer', value: BigInt(digits) };
    const bytes = this.match(BYTES);
    if (bytes) return { kind: 'string', escaped: bytes.slice(2, -1) };
    const plain = this.match(PLAIN_CONSTANT);
    if (plain) return { kind: 'constant', operator: plain, parts: [plain] };

    const head = this.match(EXPRESSION) ?? '';
    const parts = (head + (this.bracketed() ?? this.fail('a value')))
      .split(NAME_IN_CONSTANT)
      .map((part, index) => (index % 2 === 0 || part.startsWith('"') ? part : named(part)));
    return { kind: 'constant', operator: head.split(' ', 1)[0]!, parts };
  }

  operand(): Operand {
    return { type: this.type(), attributes: this.attributes(), value: this.value() };
  }

  /** From an opening bracket of any kind to the one that closes it. */
  bracketed(): string | undefined {
    const text = this.#text;
    if (!'([{<'.includes(text[this.#at] ?? ' ')) return undefined;
    for (let index = this.#at, depth = 0; index < text.length; index++) {
      const char = text[index]!;
      if (char === '"') index = text.indexOf('"', index + 1) >>> 0;
      else if ('([{<'.includes(char)) depth++;
      else if (')]}>'.includes(char) && --depth === 0) {
        const found = text.slice(this.#at, index + 1);
        this.#advance(found.length);
        return found;
      }
    }
    return this.fail('a closing bracket');
  }

  #words(pattern: RegExp): string[] {
    const words: string[] = [];
    for (let word; (word = this.match(pattern));) {
      const hasArgument = this.sees('(') && this.#text[this.#at - 1] !== ' ';
      words.push(hasArgument ? word + this.bracketed() : word);
    }
    return words;
  }

  #advance(length: number): void {
    this.#at += length;
    while (this.#text[this.#at] === ' ') this.#at++;
  }
}
