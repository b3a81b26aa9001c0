/** The directives that define symbols, choose sections and lay out data. */
import type { DataLabel } from './code';
import { fail, quote } from './errors';
import { evaluate, evaluateNumber, fits, NAME } from './expressions';
import { MAX_ALIGNMENT } from './limits';
import type { Sections } from './sections';
import { parseString } from './strings';
import type { Symbols } from './symbols';

export interface DirectiveTarget {
  readonly sections: Sections;
  readonly symbols: Symbols;
  /** Called before data is added. */
  startData(): void;
  /** Notes that the current statement needs this symbol. */
  use(symbol: string): void;
  warn(message: string): void;
}
type Directive = (target: DirectiveTarget, items: string[]) => void;

/** These only inform a linker or a debugger. */
const IGNORED =
  /^\.(cfi_\w+|type|size|file|loc|ident|hidden|internal|protected|extern|func|endfunc|code64|arch|addrsig(_sym)?|symver|stab[sdn]|(no)?list|title)$/;
const SYMBOL_NAME = new RegExp(`^${NAME}$`);

function symbolName(text = ''): string {
  return SYMBOL_NAME.test(text) ? text : fail(`Expected a name, but found ${quote(text)}.`);
}

function count(text: string | undefined, symbols: Symbols): number {
  const number = evaluateNumber(text ?? '', symbols);
  return number < 0n
    ? fail(`A size cannot be negative, but this one is ${number}.`)
    : Number(number);
}

function littleEndian(number: bigint, size: number): number[] {
  return Array.from({ length: size }, (_, at) => Number((number >> BigInt(8 * at)) & 0xffn));
}

function fillByte(text: string | undefined, symbols: Symbols): number {
  return text ? Number(evaluateNumber(text, symbols) & 0xffn) : 0;
}

function checkedAlignment(alignment: number): number {
  if (alignment <= MAX_ALIGNMENT && (alignment & (alignment - 1)) === 0) return alignment || 1;
  return fail(`An alignment must be a power of 2, and at most ${MAX_ALIGNMENT}.`);
}

const integers =
  (size: number): Directive =>
  (target, items) => {
    target.startData();
    for (const item of items) {
      const { number, symbol } = evaluate(item, target.symbols);
      if (symbol === undefined) {
        if (!fits(number, size)) target.warn(`${number} is cut to fit in ${size * 8} bits.`);
        target.sections.addBytes(littleEndian(number, size));
      } else {
        if (size !== 8) fail(`The address of ${quote(symbol)} needs 8 bytes. Use .quad.`);
        target.use(symbol);
        target.sections.addAddress(symbol, Number(number));
      }
    }
  };

const floats =
  (ArrayType: typeof Float32Array | typeof Float64Array): Directive =>
  (target, items) => {
    target.startData();
    for (const item of items) {
      if (item === '' || Number.isNaN(Number(item))) fail(`${quote(item)} is not a number.`);
      target.sections.addBytes([...new Uint8Array(ArrayType.of(Number(item)).buffer)]);
    }
  };

const strings =
  (ending: number[]): Directive =>
  (target, items) => {
    target.startData();
    for (const item of items) target.sections.addBytes([...parseString(item), ...ending]);
  };

const skip: Directive = (target, [size, fill]) => {
  target.startData();
  target.sections.addBytes([fillByte(fill, target.symbols)], count(size, target.symbols));
};

const fill: Directive = (target, [times, size = '1', value = '0']) => {
  const { sections, symbols } = target;
  target.startData();
  const pattern = BigInt.asUintN(32, evaluateNumber(value, symbols));
  sections.addBytes(
    littleEndian(pattern, Math.min(8, count(size, symbols))),
    count(times, symbols),
  );
};

const align =
  (toBytes: (number: number) => number): Directive =>
  ({ sections, symbols }, [amount, fill, maxPadding]) =>
    sections.align(
      checkedAlignment(toBytes(count(amount, symbols))),
      fillByte(fill, symbols),
      (maxPadding && count(maxPadding, symbols)) || Infinity,
    );

const bind =
  (binding: DataLabel['binding']): Directive =>
  ({ symbols }, names) => {
    for (const name of names.map(symbolName)) {
      if (symbols.bindings.get(name) !== 'weak') symbols.bindings.set(name, binding);
    }
  };

/** Each variable gets a section of its own, so that a linker can leave a duplicate out. */
const common =
  (isShared: boolean): Directive =>
  ({ sections, symbols }, [text, size, alignment = '16']) => {
    const name = symbolName(text);
    sections.push();
    try {
      sections.enter(`.bss.${name}`);
      sections.align(checkedAlignment(count(alignment, symbols)));
      symbols.defineLabel(name);
      sections.addBytes([0], count(size, symbols));
    } finally {
      sections.pop();
    }
    if (isShared && symbols.bindings.get(name) !== 'local') symbols.bindings.set(name, 'common');
  };

const set: Directive = ({ symbols }, [name, ...value]) =>
  symbols.setConstant(symbolName(name), evaluate(value.join(), symbols));

const section: Directive = ({ sections }, [name, flags]) =>
  sections.enter(name?.replaceAll('"', '') || fail('A section needs a name.'), flags);

/** `.text 1` is a subsection: its contents stay together, apart from those of `.text`. */
const standardSection =
  (name: string): Directive =>
  ({ sections }, [subsection = '0']) =>
    sections.enter(subsection === '0' ? name : `${name}.${subsection}`);

const TABLE: Record<string, Directive> = {
  '.byte': integers(1),
  '.word .short .value .hword .2byte': integers(2),
  '.long .int .4byte': integers(4),
  '.quad .8byte': integers(8),
  '.float .single': floats(Float32Array),
  '.double': floats(Float64Array),
  '.ascii': strings([]),
  '.asciz .string': strings([0]),
  '.zero .skip .space': skip,
  '.fill': fill,
  '.align .balign': align((bytes) => bytes),
  '.p2align': align((power) => 2 ** power),
  '.globl .global': bind('global'),
  '.weak': bind('weak'),
  '.local': bind('local'),
  '.comm': common(true),
  '.lcomm': common(false),
  '.set .equ .equiv': set,
  '.text': standardSection('.text'),
  '.data': standardSection('.data'),
  '.bss': standardSection('.bss'),
  '.section': section,
  '.pushsection': (target, items) => {
    target.sections.push();
    section(target, items);
  },
  '.popsection': ({ sections }) => sections.pop(),
  '.previous': ({ sections }) => sections.enterPrevious(),
  '.error .err': (_, items) => fail(`The file reports an error: ${items.join(', ')}`),
  '.warning': (target, items) => target.warn(`The file warns: ${items.join(', ')}`),
  '.code16 .code32': () => fail('The playground runs only 64-bit code.'),
  '.include .incbin': () => fail('This directive is not supported. Use #include in a .S file.'),
};
const DIRECTIVES = new Map(
  Object.entries(TABLE).flatMap(([names, run]) => names.split(' ').map((name) => [name, run])),
);

export function runDirective(name: string, items: string[], target: DirectiveTarget): void {
  if (IGNORED.test(name)) return;
  const run = DIRECTIVES.get(name) ?? fail(`The playground has no directive ${quote(name)}.`);
  run(target, items);
}
