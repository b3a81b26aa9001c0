/**
 * The assembly that is run both here and on a real processor. At the start, rbx, rbp and rsp point
 * into the test's memory, r13 is a small index, and all else is random.
 */

export interface Form {
  text: string;
  /** The flags that differ between processors, given rcx at the start. */
  undefinedFlags: (rcx: bigint) => number;
}

const [CF, PF, AF, ZF, SF, OF] = [0x1, 0x4, 0x10, 0x40, 0x80, 0x800];
const ALL = CF | PF | AF | ZF | SF | OF;
const CONDITIONS =
  'o no b ae e ne be a s ns p np l ge le g c nc z nz nae nb na nbe pe po nge nl ng nle';

/** A suffix, its bits, the registers rax, rdx and rcx at that size, and one that x86-64 added. */
const SIZES = [
  ['b', 8, '%al', '%dl', '%cl', '%r9b'],
  ['w', 16, '%ax', '%dx', '%cx', '%r9w'],
  ['l', 32, '%eax', '%edx', '%ecx', '%r9d'],
  ['q', 64, '%rax', '%rdx', '%rcx', '%r9'],
] as const;
const MEMORY = '3(%rbx,%r13,4)';

export const FORMS: Form[] = [];

/** Each `{a|b}` gives one form for each of its choices. */
function add(pattern: string, flags: number | Form['undefinedFlags'] = 0): void {
  const [whole, choices] = /\{(.*?)\}/.exec(pattern) ?? [];
  if (whole === undefined || choices === undefined) {
    FORMS.push({ text: pattern, undefinedFlags: typeof flags === 'number' ? () => flags : flags });
    return;
  }
  for (const choice of choices.split('|'))
    add(
      pattern.replace(whole, () => choice),
      flags,
    );
}

function shiftFlags(name: string, bits: number, count: bigint): number {
  const masked = Number(count & (bits === 64 ? 63n : 31n));
  if (masked === 0) return 0;
  const overflow = masked === 1 ? 0 : OF;
  if (name.startsWith('r')) return overflow;
  return overflow | AF | (masked >= bits && name !== 'sar' ? CF : 0);
}

for (const [s, bits, a, d, c, r9] of SIZES) {
  const pairs = `{${d}, ${a}|${r9}, ${MEMORY}|-8(%rbp), ${c}|$-3, ${r9}|$100, (%rbx)${bits === 8 ? '|%dh, %ah|%ch, %cl' : ''}}`;
  const one = `{${bits === 8 ? '%dh' : r9}|${MEMORY}}`;
  add(`{mov|add|adc|sub|sbb|cmp}${s} ${pairs}`);
  add(`{and|or|xor|test}${s} ${pairs}`, AF);
  add(`{neg|not|inc|dec}${s} ${one}`);
  add(`{xchg|xadd|cmpxchg} {${d}, ${c}|${a}, ${a}|${r9}, ${MEMORY}}`);
  add(`mov ${a}, ${c}; cmpxchg ${d}, ${c}`);
  add(`mov ${a}, (%rbx); lock; cmpxchg ${d}, (%rbx)`);
  add(`{mul|imul}${s} ${one}`, ALL & ~(CF | OF));

  // The first instructions of each make sure that the quotient fits.
  const high = bits === 8 ? '%ah' : d;
  add(`mov $0, ${high}; or $1, ${c}; div ${c}`, ALL);
  add(`shr ${high}; or${s} $1, (%rbx); ror${s} (%rbx); div${s} (%rbx)`, ALL);
  add(
    `${{ b: 'cbtw', w: 'cwtd', l: 'cltd', q: 'cqto' }[s]}; or $2, ${c}; and $-2, ${c}; idiv ${c}`,
    ALL,
  );
  add(`sar $4, ${high}; or $2, ${c}; and $-2, ${c}; ror $3, ${c}; idiv ${c}`, ALL);

  for (const name of ['shl', 'shr', 'sar', 'rol', 'ror', 'rcl', 'rcr']) {
    add(`${name}${s} %cl, ${one}`, (rcx) => shiftFlags(name, bits, rcx));
    add(`${name} ${a}`, shiftFlags(name, bits, 1n));
    for (const count of [0n, 8n, 17n])
      add(`${name} $${count}, ${d}`, shiftFlags(name, bits, count));
  }

  const pointers = 'lea 64(%rbx), %rsi; lea 80(%rbx), %rdi';
  add(`${pointers}; {cld|std}; {movs|stos|lods|cmps|scas}${s}`);
  add(`${pointers}; and $3, %ecx; cmp %al, %dl; {rep movs|rep stos|repe cmps|repne scas}${s}`);
  if (bits === 8) continue;

  add(`imul {${d}|${MEMORY}|$-77|$1000, ${r9}|$3, (%rbx)}, ${a}`, ALL & ~(CF | OF));
  add(`lea {-5(%rax,%rdx,8)|(,%rcx,2)|7(%eax,%edx)}, ${r9}`);
  add(`{bt|bts|btr|btc}${s} {${c}, ${a}|$37, ${a}|$77, (%rbx)}`, OF | SF | AF | PF | ZF);
  add(`movsbq %cl, %rcx; {bt|bts|btr|btc} ${c}, 32(%rbx)`, OF | SF | AF | PF | ZF);
  add(`mov $5, %eax; {bsf|bsr} {${d}|(%rbx)}, ${a}`, ALL & ~ZF);
  add(`{lzcnt|tzcnt} {${d}|(%rbx)}, ${a}`, ALL & ~(CF | ZF));
  add(`popcnt {${d}|(%rbx)}, ${a}`);
  add(`{cmovl|cmovne${s}} {${d}|(%rbx)}, ${a}`);
  add(`{movsb|movzb}${s} {%dl|(%rbx)}, ${a}`);
  add(`{shld|shrd} $1, ${d}, ${a}`, AF);
  add(`{shld|shrd} $13, ${d}, (%rbx)`, AF | OF);
  // A 16-bit result is not defined for a count above 16.
  if (bits > 16) add(`{shld|shrd} {%cl, |}${d}, ${a}`, (rcx) => shiftFlags('shld', bits, rcx));
}

for (const condition of CONDITIONS.split(' ')) {
  add(`set${condition} %ah; cmov${condition} %esi, %edi; j${condition} 1f; not %dl; 1:`);
  add(`cmp %dl, %cl; set${condition} (%rbx)`);
}

add('{movswl|movzwl|movsx|movzx} %dx, %eax');
add('{movswq|movzwq|movslq} (%rbx), %rax');
add('{movslq|movsxd|movsx} %edx, %rax');
add('{movzbl|movsbl|movzb} %ah, %ecx');
add('{movabs $0x123456789abcdef0|movq $0xffffffff|mov $-1}, %rax');
add('bswap {%eax|%r10}');
add('{cbtw|cwtl|cltq|cwtd|cltd|cqto|cbw|cwde|cdqe|cwd|cdq|cqo}');
add('{lahf|sahf|clc|stc|cmc|cld|std|nop|pause|rep nop|endbr64|mfence|lfence|sfence|emms}');
add('{prefetcht0|prefetchnta|nopl} (%rax)');
add('sal $1, %eax', AF);
add('rep bsf %edx, %eax', ALL & ~(CF | ZF));
add('{xchg|xadd} %rbx, (%rbx)');
add('{cmpxchg8b|lock cmpxchg16b} (%rbx)');
add('mov %eax, (%rbx); mov %edx, 4(%rbx); cmpxchg8b (%rbx)');
add('mov %rax, (%rbx); mov %rdx, 8(%rbx); cmpxchg16b (%rbx)');
add('mov %rbx, %rdi; lea 1(%rbx), %rsi; mov $300, %ecx; cld; rep cmpsb; mov $0, %ecx; rep stosb');
add('mov %rbx, %rdi; mov %rbx, %rsi; mov $300, %ecx; cld; rep cmpsb');
add('mov %rbx, %rsi; lea 1(%rbx), %rdi; mov $11, %ecx; cld; rep; movsb');

add('push {%rax|%rsp|%dx|$-2|$0x12345|8(%rsp)|(%rbx)}');
add('pop {%rax|%rsp|%dx|8(%rsp)|(%rbx)}');
add('{pushf|pushfq|pushfw|leave|enter $24, $0}');
add('and $0xcd5, %eax; push %rax; popfq');
add('{jrcxz|jecxz|loop|loope|loopne} 1f; not %al; 1:');
add('and $7, %ecx; inc %ecx; 1: add %rcx, %rax; loop 1b');
// A return address differs between the two runs, so these overwrite it.
const CALLEE = 'jmp 2f; 1: not %al; {ret|ret $16|rep ret}; 2: movq $0, -8(%rbp); mov $0, %edx';
add(`mov %rsp, %rbp; {call 1f|lea 1f(%rip), %rdx; call *%rdx}; ${CALLEE}`);
add('lea 1f(%rip), %rdx; push %rdx; jmp *(%rsp); not %al; 1: mov $0, %edx; mov %rdx, (%rsp)');

add('{movd %eax|movq %rax|movd %rax|movd (%rbx)|movq (%rbx)|movq %xmm9}, %xmm1');
add('{movd %xmm1, %eax|movq %xmm1, %rax|movd %xmm1, (%rbx)|movq %xmm1, (%rbx)}');
add('{movss|movsd|movaps|movups|movdqa|movdqu} {%xmm2, %xmm15|16(%rbx), %xmm3|%xmm3, 16(%rbx)}');
add('{movups|movlps|movhps|movhpd} {3(%rbx), %xmm3|%xmm3, 3(%rbx)}');
add('{pxor|xorps|por|pand|punpcklqdq|punpckhqdq} {%xmm2|(%rbx)}, %xmm0');
add('{movlhps|movhlps} %xmm2, %xmm0');
add('{stmxcsr|fnstcw|fstcw} (%rbx)');
add('andl $0xffff, (%rbx); ldmxcsr (%rbx)', AF);
add('fldcw (%rbx); {nop|fninit}');
// Processors differ in what they store beside the control words.
add('fldcw (%rbx); fnstenv 8(%rbx); fnstcw 2(%rbx); fldenv 8(%rbx); movups %xmm0, 20(%rbx)');
add(
  'fldcw (%rbx); {fxsave|fxsave64} (%rbx); mov 160+16*9(%rbx), %r8; mov (%rbx), %r9d; mov 24(%rbx), %r10d; ' +
    'pxor %xmm5, %xmm5; fninit; mov %rdx, 168(%rbx); fxrstor (%rbx); ' +
    'lea -64(%rbx), %rdi; mov $80, %ecx; mov $0, %eax; cld; rep stosq; mov $0, %edi',
);

add("mov ${1+2&4|1<<4+1|-7/2|-7%4|~5^3|2>1|1<>2|3&&4|010+0b11+0x1f|-1>>60|!0|'a'|(1+2)*3}, %rax");

// GNU as is also the reference for macros, constants and data.
add('.set n, 0; .rept 3; .set n, n+2; add $n, %rax; .endr; mov $later*2, %ecx; later = n+1');
add('.irp r, r8 r9, r10; not %\\r; .endr; .irpc n, 45; not %r1\\n\\()d; .endr');
add(
  '.macro m a, b=7 c:vararg; mov $\\a, %eax; mov $\\b, %ecx; .ifnb \\c; xchg \\c; .endif; .endm\n m {1|1 + 2 3|b=4, a=5|1,,%esi,%edi}; .purgem m',
);
add(
  '.macro m n; .if \\n < 1; .exitm; .elseif \\n & 1; not %al; .else; bswap %eax; .endif; m "(\\n-1)"; .endm\n m 5; .purgem m',
);
add(
  '.data; 1: .byte 1; .balign 4; .ascii "a\\n\\101#;", "é"; .asciz "x"; .word 1; .fill 2, 4, 9; .skip 3; 2: .text; mov $2b-1b, %eax',
);
