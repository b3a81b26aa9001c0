import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assemble } from '.';
import { MNEMONICS } from './mnemonics';

function codeOf(text: string) {
  const { code, problems } = assemble(text);
  expect(problems).toEqual([]);
  return code;
}
const textsOf = (text: string) => codeOf(text).instructions.map((instruction) => instruction.text);

describe('instructions', () => {
  it('have typed operands', () => {
    expect(codeOf('LOCK\n xadd %EAX,table-8( %rbx,%r9, 4 )').instructions).toEqual([
      {
        operation: 'xadd',
        size: 4,
        operands: [
          { kind: 'register', register: 0, size: 4 },
          {
            kind: 'memory',
            base: 3,
            index: 9,
            scale: 4,
            displacement: { low: -8, high: -1, symbol: 'table' },
          },
        ],
        file: '',
        line: 2,
        text: 'lock xadd %EAX, table-8( %rbx,%r9, 4 )',
      },
    ]);
  });

  it('keep their file and line through comments and line markers', () => {
    const text = `nop # don't; ret\r\n/* a\n b */ nop; nop // c\n# 12 "dir/x.h" 1\n\nmovb $'#', %al\n# 3 apples\nret`;
    const { instructions } = assemble(text, 'a.S').code;
    const places = instructions.map(({ file, line }) => `${file}:${line}`);
    expect(places).toEqual(['a.S:1', 'a.S:3', 'a.S:3', 'dir/x.h:13', 'dir/x.h:15']);
  });

  it('of one section stay together', () => {
    const text =
      'cld; .pushsection .text.cold, "ax"; x: std; .popsection; clc; .data; .previous; stc';
    expect(textsOf(text)).toEqual(['cld', 'clc', 'stc', 'std']);
    expect(codeOf(text).labels).toEqual([{ name: 'x', binding: 'local', instruction: 3 }]);
  });

  it('may use a C variable that has the name of a register', () => {
    expect(textsOf('mov %rsp, sp(%rip); mov rsp, %rax; call si')).toHaveLength(3);
  });

  it('from a macro have the lines of its body', () => {
    const { instructions, labels } = codeOf(
      '.macro spin r\nl\\@: dec \\r\njnz l\\@\n.endm\nspin %eax\nspin %cl',
    );
    expect(instructions.map(({ line, text }) => `${line} ${text}`)).toEqual([
      '2 dec %eax',
      '3 jnz l0',
      '2 dec %cl',
      '3 jnz l1',
    ]);
    expect(labels.map(({ instruction }) => instruction)).toEqual([0, 2]);
  });

  it('are chosen by .ifdef', () => {
    expect(
      textsOf(
        'a = 1; .ifdef a; .ifdef b; cld; .else; std; .endif; .else; .if 1/0; clc; .endif; .endif; b = 1',
      ),
    ).toEqual(['std']);
  });
});

describe('symbols', () => {
  it('are exported, aliased or needed', () => {
    const code = codeOf(`.globl f, g; .weak h, hook; .type f, @function; .set g, f
      nop; f: .cfi_startproc; call hook
      h: jmp puts@PLT; .cfi_endproc; .size f, .-f; .section .note.GNU-stack,"",@progbits`);
    expect(code.labels).toEqual([
      { name: 'f', binding: 'global', instruction: 1 },
      { name: 'h', binding: 'weak', instruction: 2 },
      { name: 'g', binding: 'global', instruction: 1 },
    ]);
    expect(code.undefinedSymbols).toEqual([
      { name: 'hook', weak: true, file: '', line: 2 },
      { name: 'puts', weak: false, file: '', line: 3 },
    ]);
    expect(code.data).toEqual([]);
  });

  it('with numbers name the nearest label', () => {
    const { instructions, labels } = codeOf('1: jmp 1f; 1: jmp 1b; jmp 1f; jmp .; 1:');
    const goals = instructions.map(
      ({ operands: [target] }) => labels.find(({ name }) => name === target.symbol)?.instruction,
    );
    expect(goals).toEqual([1, 1, 4, 3]);
  });
});

describe('data', () => {
  it('has bytes, relocations and labels', () => {
    const text =
      '.data; .globl t; .byte 1, -1; .align 4; .long end - t; t: .quad f+2; .asciz "a\\n"; end: .zero 9';
    expect(codeOf(text).data).toEqual([
      {
        name: '.data',
        writable: true,
        alignment: 4,
        size: 28,
        bytes: [1, 255, 0, 0, 11, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 97, 10],
        relocations: [{ offset: 8, symbol: 'f', addend: 2 }],
        labels: [
          { name: 't', binding: 'global', offset: 8 },
          { name: 'end', binding: 'local', offset: 19 },
        ],
      },
    ]);
  });

  it('may be common', () => {
    expect(codeOf('.comm a, 65536, 32; .lcomm b, 8').data).toMatchObject([
      { size: 65536, alignment: 32, bytes: [], labels: [{ name: 'a', binding: 'common' }] },
      { size: 8, writable: true, labels: [{ name: 'b', binding: 'local' }] },
    ]);
  });

  it('may stand between instructions', () => {
    const { instructions, data } = codeOf(
      'lea s+1(%rip), %rdi; s: .ascii "hi"; n = . - s; mov $n, %eax',
    );
    expect(instructions.map(({ operation }) => operation)).toEqual(['lea', 'not-offered', 'mov']);
    expect(instructions[2].operands[0]).toMatchObject({ value: { low: 2 } });
    expect(data).toMatchObject([{ writable: false, bytes: [104, 105], labels: [{ name: 's' }] }]);
  });
});

describe('problems', () => {
  it.each([
    ['syscall', "instruction 'syscall'"],
    ['vaddps %ymm0, %ymm1, %ymm2', "instruction 'vaddps'"],
    ['mov %cr3, %rax', 'register %cr3'],
    ['mov %fs:x@tpoff, %eax', '@tpoff'],
    ['jmp .+2', 'count bytes'],
    ['lea 5(%rip), %rax', 'count bytes'],
    ['lea x+1(%rip), %rax; x:', 'count bytes'],
    ['.byte 0x90', 'bytes as instructions'],
  ])('%s is a warning, and is not offered', (text, message) => {
    const { code, problems } = assemble(text);
    expect(problems).toMatchObject([
      { severity: 'warning', message: expect.stringContaining(message) },
    ]);
    expect(code.instructions).toMatchObject([{ operation: 'not-offered' }]);
  });

  it('include a guessed size', () => {
    const { code, problems } = assemble('inc (%rax)');
    expect([code.instructions[0].size, problems[0].severity]).toEqual([4, 'warning']);
  });

  it.each([
    ['mov %rxa, %rbx', "no register '%rxa'"],
    ['movl %rax, %ebx', '64-bit register, 32-bit register'],
    ['mov (%rax), (%rbx)', 'two memory operands'],
    ['cmp %rax, $1', 'cannot be a constant'],
    ['add %rax', 'takes 2 operands, not 1'],
    ['add %rax,', 'operand is missing'],
    ['add $0x80000000, %rax', '32 signed bits'],
    ['movb $256, %al', 'fit in 8 bits'],
    ['mov (%rax,%rbx,3), %rax', 'scale'],
    ['mov (%rax,%rsp), %rax', 'cannot be an index'],
    ['mov %ah, %sil', '%ah'],
    ['mov %rip, %rax', 'label(%rip)'],
    ['lock mov %eax, (%rbx)', "'lock' needs"],
    ['rep', 'needs an instruction'],
    ['jmp 1f', "no label '1:' after"],
    ['jmp 1', 'needs a label'],
    ['mov $08, %eax', 'not a number'],
    ['mov $1/0, %eax', 'divides by zero'],
    ['a: a:', 'already defined'],
    ['.set a, a+1', 'in terms of itself'],
    ['.frob 1', "no directive '.frob'"],
    ['.intel_syntax noprefix; mov rax, rbx; ret', 'Intel syntax'],
    ['mov rax, [rdi]', 'Intel syntax'],
    ['push rbp', 'Intel syntax'],
    ['section .text', 'NASM'],
    ['message db "hi"', 'NASM'],
    ['pushl %ebp', '32-bit x86'],
    ['.macro m', 'no .endm'],
    ['.if 1', 'no .endif'],
    ['.endr', 'not inside'],
    ['.rept 0x7fffffffffff; .endr', 'at most 100000 statements'],
    ['.macro m; m; .endm; m', 'nested at most'],
    ['.macro m a; m \\a\\a; .endm; m x', 'at most 4096 characters'],
    [`push $${'('.repeat(2000)}`, 'nested at most'],
  ])('%s is an error at its line', (text, message) => {
    expect(assemble(`nop\n${text}\n`, 'a.s').problems).toMatchObject([
      { severity: 'error', file: 'a.s', line: 2, message: expect.stringContaining(message) },
    ]);
  });

  it.each([
    ['.data; ret', 'Put .text before it'],
    ['.data; .ascii "open', 'string in double quotes'],
    ['.data; .long f', 'Use .quad'],
    ['.bss; .byte 1', 'only zeros'],
    ['.data; .skip 1<<40', 'at most 1 MiB'],
    ['.lcomm a, 1<<40', 'at most 16 MiB'],
    ['.data; a: .skip b-a+1; b:', 'depend on each other'],
  ])('%s is an error', (text, message) => {
    expect(assemble(text).problems).toMatchObject([
      { severity: 'error', message: expect.stringContaining(message) },
    ]);
  });

  it('have the column of their statement', () => {
    expect(assemble('nop;  here: push').problems).toMatchObject([{ column: 13 }]);
  });

  it('are limited, and warnings do not hide errors', () => {
    const { problems } = assemble(`${'syscall\n'.repeat(500)}push`);
    expect([problems.length, problems.at(-1)?.severity]).toEqual([101, 'error']);
  });
});

describe('any text', () => {
  const words = (text: string) => fc.constantFrom(...text.split(' '));
  const head = fc.oneof(
    fc.constantFrom(...MNEMONICS.keys()),
    words(
      'mov lock rep m a: b: 1: a= constructor __proto__ .macro .macro .endm .rept .irp .irpc .endr .exitm .if .ifdef .ifc .else .elseif .endif',
    ),
    words(
      '.set .data .bss .text .section .pushsection .popsection .previous .comm .quad .byte .skip .fill .align .p2align .ascii .double .globl',
    ),
  );
  const operand = words(
    '%rax %ecx %ah %cl %xmm1 $1 $a (%rbx) a(%rip) 8(%rax,%rcx,2) *%rax a b m 1f 1b . b-a 0 3 -1 1<<62 "s" \\a',
  );
  const noise = fc.oneof(
    words(`( ) , $ % @ : ; # /* */ " ' \\ = + - * / << \n %fs: @GOTPCREL \\@ \\()`),
    operand,
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const tail = fc.oneof(
    fc.array(operand, { maxLength: 3 }).map((items) => items.join()),
    fc.array(noise, { maxLength: 6 }).map((items) => items.join('')),
  );
  const source = fc.array(fc.tuple(head, tail), { maxLength: 30, size: 'max' });

  it('gives plain data, in which each label and symbol is accounted for', () => {
    fc.assert(
      fc.property(source, (lines) => {
        const { code } = assemble(lines.map((line) => line.join(' ')).join('\n'));
        const json = JSON.stringify(code);
        expect(JSON.parse(json)).toEqual(code);
        const known = [
          code.labels,
          code.undefinedSymbols,
          ...code.data.map(({ labels }) => labels),
        ];
        const names = new Set(known.flat().map(({ name }) => name));
        JSON.parse(
          json,
          (key, value) => (key === 'symbol' && expect(names).toContain(value), value),
        );
      }),
      { seed: 13, numRuns: 1000 },
    );
  });
});
