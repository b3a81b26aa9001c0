/**
 * The mnemonics that the playground carries out, and the operands that each takes.
 *
 * A form lists operands in AT&T order, with the letters of what each may be: `ri,rm` is a register
 * or an immediate, and then a register or memory. Spaces separate forms, and `-` has no operands.
 *
 *   r  a register of the instruction's size     i  an immediate of that size
 *   s  a register of the source's size          1, 2  an immediate of one or two bytes
 *   c  %cl      x  an xmm register      m  memory      t  a label
 */
import type { AssemblyOperation, ConditionCode, OperandSize } from './code';
import { SIZES, SUFFIXES } from './registers';

export interface Meaning {
  operation: AssemblyOperation;
  forms: string[][];
  /** If there are several, a register must decide. */
  sizes: OperandSize[];
  sourceSize?: OperandSize;
  condition?: ConditionCode;
}
type Details = Partial<Pick<Meaning, 'operation' | 'sourceSize' | 'condition'>>;

/** A mnemonic can have several meanings: `movq` moves an integer or an xmm register. */
export const MNEMONICS = new Map<string, Meaning[]>();

/** Each name is its own operation, unless `details` gives another. */
function define(names: string, forms: string, sizes: OperandSize[], details: Details = {}): void {
  for (const name of names.split(' ')) {
    const meaning = {
      operation: name as AssemblyOperation,
      forms: forms.split(' ').map((form) => (form === '-' ? [] : form.split(','))),
      sizes,
      ...details,
    };
    MNEMONICS.set(name, [...(MNEMONICS.get(name) ?? []), meaning]);
  }
}

/** Also defines each name with each suffix: `add`, `addb`, `addw`, `addl` and `addq`. */
function sized(names: string, forms: string, sizes: OperandSize[], details: Details = {}): void {
  define(names, forms, sizes, details);
  for (const name of names.split(' ')) {
    const operation = name as AssemblyOperation;
    for (const size of sizes)
      define(name + SUFFIXES[size], forms, [size], { operation, ...details });
  }
}

const WIDE: OperandSize[] = [2, 4, 8];

// Moves
sized('mov', 'ri,rm m,r', SIZES);
sized('movabs', 'im,r r,m', SIZES, { operation: 'mov' });
sized('movnti', 'r,m', [4, 8], { operation: 'mov' });
sized('lea', 'm,r', WIDE);
sized('xchg', 'r,rm m,r', SIZES);
sized('bswap', 'r', [4, 8]);
for (const sourceSize of [1, 2, 4] as const) {
  const sizes = WIDE.filter((size) => size > sourceSize);
  const suffix = SUFFIXES[sourceSize];
  sized(`movs${suffix}`, 'sm,r', sizes, { operation: 'movsx', sourceSize });
  define('movsx', 's,r', sizes, { sourceSize });
  if (sourceSize === 4) continue;
  sized(`movz${suffix}`, 'sm,r', sizes, { operation: 'movzx', sourceSize });
  define('movzx', 's,r', sizes, { sourceSize });
}
define('movsxd', 'sm,r', [8], { operation: 'movsx', sourceSize: 4 });

// The stack
sized('push', 'rmi', [8, 2]);
sized('pop', 'rm', [8, 2]);
sized('pushf popf', '-', [8, 2]);
sized('enter', '2,1', [8]);
sized('leave', '-', [8]);

// Arithmetic and logic
sized('add adc sub sbb cmp and or xor test', 'ri,rm m,r', SIZES);
sized('neg not inc dec mul imul div idiv', 'rm', SIZES);
sized('imul', 'rmi,r i,rm,r', WIDE);
sized('xadd cmpxchg', 'r,rm', SIZES);
define('cmpxchg8b', 'm', [4], { operation: 'cmpxchg-pair' });
define('cmpxchg16b', 'm', [8], { operation: 'cmpxchg-pair' });
define('cbtw cbw', '-', [2], { operation: 'extend-rax' });
define('cwtl cwde', '-', [4], { operation: 'extend-rax' });
define('cltq cdqe', '-', [8], { operation: 'extend-rax' });
define('cwtd cwd', '-', [2], { operation: 'extend-into-rdx' });
define('cltd cdq', '-', [4], { operation: 'extend-into-rdx' });
define('cqto cqo', '-', [8], { operation: 'extend-into-rdx' });

// Shifts and bits
sized('shl shr sar rol ror rcl rcr', 'rm 1c,rm', SIZES);
sized('sal', 'rm 1c,rm', SIZES, { operation: 'shl' });
sized('shld shrd', 'r,rm 1c,r,rm', WIDE);
sized('bt bts btr btc', 'r1,rm', WIDE);
sized('bsf bsr popcnt lzcnt tzcnt', 'rm,r', WIDE);

// Conditions and jumps
const CONDITION_NAMES =
  'o no b,c,nae ae,nb,nc e,z ne,nz be,na a,nbe s ns p,pe np,po l,nge ge,nl le,ng g,nle';
/** Each way to write a condition, such as `z` for `e`. */
export const CONDITIONS = new Map(
  CONDITION_NAMES.split(' ').flatMap((group) => {
    const names = group.split(',');
    return names.map((name) => [name, names[0] as ConditionCode]);
  }),
);
for (const [name, condition] of CONDITIONS) {
  define(`j${name}`, 't', [8], { operation: 'jcc', condition });
  sized(`set${name}`, 'rm', [1], { operation: 'set', condition });
  sized(`cmov${name}`, 'rm,r', WIDE, { operation: 'cmov', condition });
}
sized('jmp call', 'trm', [8]);
sized('ret', '- 2', [8]);
define('jrcxz loop', 't', [8]);
define('jecxz', 't', [4], { operation: 'jrcxz' });
define('loope loopz', 't', [8], { operation: 'loop', condition: 'e' });
define('loopne loopnz', 't', [8], { operation: 'loop', condition: 'ne' });

// Strings. Their operands are always the same, so they may be left out.
sized('movs cmps', '- m,m', SIZES);
sized('stos', '- r,m', SIZES);
sized('lods scas', '- m,r', SIZES);
define('movsd', '-', [4], { operation: 'movs' });

// Flags and the processor itself
define('lahf sahf clc stc cmc cld std pause rdtsc rdtscp cpuid ud2 int3 hlt', '-', [8]);
define('ud2a', '-', [8], { operation: 'ud2' });
define('nop endbr64 mfence lfence sfence', '-', [8], { operation: 'nop' });
sized('nop', 'rm', WIDE);
define('prefetch prefetchw prefetchnta clflush', 'm', [1], { operation: 'nop' });
define('prefetcht0 prefetcht1 prefetcht2', 'm', [1], { operation: 'nop' });

// Floating-point state. The x87 stack is always empty, and no exception is ever pending.
define('emms wait fwait fclex fnclex vzeroupper', '-', [8], { operation: 'nop' });
define('stmxcsr ldmxcsr fnstcw fldcw fnstenv fldenv', 'm', [8]);
define('fstcw', 'm', [8], { operation: 'fnstcw' });
define('fstenv', 'm', [8], { operation: 'fnstenv' });
define('fninit finit', '-', [8], { operation: 'fninit' });
define('fxsave fxsave64 fxsaveq', 'm', [8], { operation: 'fxsave' });
define('fxrstor fxrstor64 fxrstorq', 'm', [8], { operation: 'fxrstor' });

// xmm registers
define('movd', 'rm,x x,rm', [4]);
define('movd', 'r,x x,r', [8]);
define('movq', 'rmx,x x,rm', [8], { operation: 'movd' });
define('movss', 'xm,x x,m', [4]);
define('movsd', 'xm,x x,m', [8], { operation: 'movss' });
define('movaps movapd movdqa', 'xm,x x,m', [8], { operation: 'movaps' });
define('movups movupd movdqu', 'xm,x x,m', [8], { operation: 'movups' });
define('movlps movlpd', 'm,x x,m', [8], { operation: 'movlps' });
define('movhps movhpd', 'm,x x,m', [8], { operation: 'movhps' });
define('movhlps', 'x,x', [8]);
define('movlhps', 'x,x', [8], { operation: 'punpcklqdq' });
define('punpcklqdq unpcklpd', 'xm,x', [8], { operation: 'punpcklqdq' });
define('punpckhqdq unpckhpd', 'xm,x', [8], { operation: 'punpckhqdq' });
define('pxor xorps xorpd', 'xm,x', [8], { operation: 'pxor' });
define('por orps orpd', 'xm,x', [8], { operation: 'por' });
define('pand andps andpd', 'xm,x', [8], { operation: 'pand' });
