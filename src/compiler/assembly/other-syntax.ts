/** Recognises assembly that was written for another assembler or for 32-bit x86. */
import { fail, quote } from './errors';
import { GENERAL_REGISTERS } from './registers';

export const INTEL_SYNTAX =
  'This is Intel syntax, and the playground reads only AT&T syntax. ' +
  "For example, write 'mov rax, [rdi+8]' as 'movq 8(%rdi), %rax'.";

const NASM_WORD =
  /^(section|segment|global|extern|bits|default|times|d[bwdq]|res[bwdq]|equ|%.*|\[.*)$/;
const NASM_DEFINITION = /^(d[bwdq]|res[bwdq]|equ)\s/i;
const ONLY_32_BIT = /^((push|pop|pushf|popf|call|ret|leave|jmp)l|(push|pop)a[ld]?)$/;

export function rejectOtherSyntax(mnemonic: string, operands: string[]): void {
  if (NASM_WORD.test(mnemonic) || NASM_DEFINITION.test(operands[0] ?? '')) {
    fail(
      'This is NASM syntax, and the playground reads only the AT&T syntax of GNU as. ' +
        'Its directives start with a dot, as in .text, .globl and .quad.',
    );
  }
  // With a % or a $ beside it, or as a short name after `call`, such a word is a C symbol.
  const isBareRegister = (operand: string): boolean =>
    (GENERAL_REGISTERS.get(operand.toLowerCase())?.size ?? 0) >=
    (/^(j|call)/.test(mnemonic) ? 8 : 1);
  const hasAttMarks = operands.some((operand) => /[%$]/.test(operand));
  const hasBrackets = operands.some((operand) => /(?<!')\[|\bptr\s+\w/i.test(operand));
  if (hasBrackets || (!hasAttMarks && operands.some(isBareRegister))) fail(INTEL_SYNTAX);

  const pushes32Bits = /^(push|pop)$/.test(mnemonic) && /^%e\w\w$/.test(operands[0] ?? '');
  if (ONLY_32_BIT.test(mnemonic) || pushes32Bits) {
    fail(
      `${quote([mnemonic, ...operands].join(' '))} exists only on 32-bit x86. ` +
        'The playground is x86-64: use 64-bit registers, as in pushq %rbp.',
    );
  }
}
