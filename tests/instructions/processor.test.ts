/** What a recording cannot show: faults, transfers, and what the processor asks of the bus. */
import { describe, expect, it } from 'vitest';
import { expandInlineAssembly } from '../../src/compiler/assembly';
import {
  RAX,
  RBX,
  RCX,
  RDI,
  RDX,
  Registers,
  REGISTERS_BYTES,
  RSP,
} from '../../src/machine/contexts/processor';
import { CODE_ADDRESS, Fault, TestProcessor } from './test-processor';

const run = (text: string) => new TestProcessor().run(`mov $0x2000, %rsp; ${text}`);

function faultOf(text: string, processor = new TestProcessor()) {
  try {
    processor.run(text);
  } catch (error) {
    if (error instanceof Fault) return error.detail;
    throw error;
  }
}

describe('faults', () => {
  it.each([
    ['div %ecx', { kind: 'divide-error', cause: 'zero' }],
    ['inc %edx; div %edx', { kind: 'divide-error', cause: 'overflow' }],
    ['mov $1<<31, %eax; cltd; idiv %edx', { kind: 'divide-error', cause: 'overflow' }],
    ['ud2', { kind: 'invalid-opcode' }],
    ['int $3', { kind: 'breakpoint' }],
    ['hlt', { kind: 'privileged' }],
    ['syscall', { kind: 'not-offered' }],
    ['nop; .byte 0x0f, 0x31', { kind: 'not-offered' }],
    ['movaps %xmm0, 0x1008', { kind: 'misaligned', address: 0x1008n, alignment: 16 }],
    ['fxsave 0x1004', { kind: 'misaligned', address: 0x1004n, alignment: 16 }],
    ['notl 0x1000; ldmxcsr 0x1000', { kind: 'reserved-mxcsr-bits', value: 0xffffffff }],
  ])('%s', (text, fault) => expect(faultOf(text)).toEqual(fault));

  it.each(['pop (%rax)', 'push (%rax)', 'leave', 'xadd %ecx, (%rax)', 'call *(%rax)', 'rep movsb'])(
    'leave the registers as they were: %s',
    (text) => {
      const processor = run('push %rax; mov $3, %ecx; stc');
      const state = () => [...processor.registers.general, processor.registers.flags];
      const before = state();
      expect(faultOf(text, processor)).toEqual({ kind: 'unmapped' });
      expect(state()).toEqual(before);
    },
  );
});

describe('transfers', () => {
  it.each([
    ['jmp away', { kind: 'jump', symbol: 'away' }],
    ['call puts@PLT', { kind: 'call', symbol: 'puts' }],
    ['call *puts@GOTPCREL(%rip)', { kind: 'call', symbol: 'puts' }],
    ['mov $-1, %rax; jmp *%rax', { kind: 'jump', address: 2n ** 64n - 1n }],
    ['push $9; call *(%rsp)', { kind: 'call', address: 9n }],
    ['push $7; ret', { kind: 'return', address: 7n }],
    ['je away', { kind: 'next' }],
  ])('%s', (text, transfer) => expect(run(text).transfers.at(-1)).toEqual(transfer));

  it("pushes the caller's return address", () => {
    expect(run('call 1f; 1: pop %rax').registers.general[RAX]).toBe(CODE_ADDRESS + 2n);
  });

  it('does a long rep in several steps', () => {
    const { transfers, memory } = run('mov $0x1000, %edi; mov $600, %ecx; mov $7, %al; rep stosb');
    expect(transfers.slice(-3).map(({ kind }) => kind)).toEqual(['repeat', 'repeat', 'next']);
    expect([memory[0], memory[599], memory[600]]).toEqual([7, 7, 0]);
  });
});

describe('the bus', () => {
  it('gives %fs its base, which lea leaves out', () => {
    const { general } = run('movq $5, 0x1830; mov %fs:0x30, %rax; lea %fs:8, %rcx').registers;
    expect([general[RAX], general[RCX]]).toEqual([5n, 8n]);
  });

  it('gives symbols their addresses', () => {
    const text =
      'lea x+8(%rip), %rax; mov x@GOTPCREL(%rip), %rcx; mov $x-1, %edx; lea (%rip), %rbx';
    const { general } = run(text).registers;
    expect([...general.subarray(0, 4)]).toEqual([0x1008n, 0x1000n, 0xfffn, CODE_ADDRESS + 5n]);
  });

  it('compares the address of a symbol, as a test for a weak one does', () => {
    expect(run('cmpq $0x1000, x@GOTPCREL(%rip); sete %al').registers.general[RAX]).toBe(1n);
  });

  it('finds the memory operand of an inline asm', () => {
    const inline = expandInlineAssembly('movb $9, 4+%0', [{ constraint: '=m', size: 8 }], [], 0);
    expect(run('text' in inline ? inline.text : '').memory[0x104]).toBe(9);
  });

  it('gives the time stamp', () => {
    const { general } = run('not %rcx; rdtscp').registers;
    expect([general[RDX], general[RAX], general[RCX]]).toEqual([0x11223344n, 0x55667788n, 0n]);
  });
});

it('names its vendor in cpuid', () => {
  const { memory } = run('cpuid; mov %ebx, 0x1000; mov %edx, 0x1004; mov %ecx, 0x1008');
  expect(new TextDecoder().decode(memory.subarray(0, 12))).toBe('PlaygroundVM');
});

it.each([
  ['mov %al, %bh', [RBX]],
  ['mul %rcx', [RAX, RDX]],
  ['push %rax; pop %rdi', [RSP, RDI]],
  ['cmp %rax, %rbx', []],
])('marks the registers that the last instruction wrote: %s', (text, written) => {
  expect(run(text).registers.written).toBe(written.reduce((mask, n) => mask | (1 << n), 0));
});

it('keeps all registers in its part of the buffer', () => {
  const bytes = new Uint8Array(16 + REGISTERS_BYTES).fill(0xaa);
  new Registers(bytes.buffer, 8).reset();
  expect(bytes.filter((byte) => byte === 0xaa)).toHaveLength(16);
  expect(new Registers(bytes.slice(8).buffer)).toMatchObject({
    flags: 0x202,
    mxcsr: 0x1f80,
    x87Control: 0x37f,
  });
});
