import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expandInlineAssembly, type InlineOperand } from '.';

type Given = string | (Partial<InlineOperand> & { constraint: string });

/** An operand has 8 bytes unless it says otherwise. */
function expand(template: string, given: Given[], clobbers: string[] = []) {
  const operands = given.map((each) => ({
    size: 8,
    ...(typeof each === 'string' ? { constraint: each } : each),
  }));
  return expandInlineAssembly(template, operands, clobbers, 42);
}

it.each<[string, Given[], string[], string]>([
  ['%0 %1 %2', ['=r', 'r', 'r'], [], '%rax %rax %rdx'],
  ['%0 %1 %2', ['=&r', 'r', 'r'], [], '%rax %rdx %rcx'],
  ['%0 %1', ['+r', 'r'], ['%eax', 'memory', 'cc', 'st(1)'], '%rdx %rcx'],
  ['%0 %1 %2', ['=r', 'r', '0'], [], '%rax %rdx %rax'],
  ['%0 %1 %2 %3', ['=a', 'r', 'a', 'd'], [], '%rax %rcx %rax %rdx'],
  ['%0 %1 %2', ['b', 'S', 'D'], [], '%rbx %rsi %rdi'],
  ['%0 %1 %H0', ['+m', { constraint: 'q', size: 1 }], [], '(%operand0) %al 8(%operand0)'],
  ['%0 %1', ['rm', { constraint: 'rm', isVariable: true }], [], '%rax (%operand1)'],
  ['%0', ['am'], ['rax'], '(%operand0)'],
  ['%0', [{ constraint: 'r', fixedRegister: 'r12' }], [], '%r12'],
  ['%0 %1', ['=x', 'x'], ['xmm0'], '%xmm1 %xmm1'],
  ['%0 %1', ['=a,m', 'r,r'], ['rax'], '(%operand0) %rdx'],
  [
    '%b0 %h0 %w0 %k0 %q0 %a0 add%z0',
    [{ constraint: 'Q', size: 2 }],
    [],
    '%al %ah %ax %eax %rax (%rax) addw',
  ],
  [
    '%0 %c0 %n0 %1',
    [
      { constraint: 'Ir', constant: 5n },
      { constraint: 'Ir', constant: 32n },
    ],
    [],
    '$5 5 -5 %rax',
  ],
  ['%0 %P0 %a0', [{ constraint: 'i', symbol: 'f', constant: 8n }], [], '$f+8 f+8 f+8(%rip)'],
  ['%[x] %k1', [{ constraint: '=d', name: 'x' }, '[x]'], [], '%rdx %edx'],
  ['%l2 %l[out]', ['+r', { constraint: 'X', symbol: '.Lout', name: 'out' }], [], '.Lout .Lout'],
  ['l%=: mov{q %%rax, %0|x %1} %{|%}', ['=c'], [], 'l42: movq %rax, %rcx {|}'],
])('expands %s', (template, operands, clobbers, text) => {
  expect(expand(template, operands, clobbers)).toMatchObject({ text });
});

it('says where each operand lives', () => {
  expect(
    expand('', ['=@ccz', '+m', '=b', '2', 'x', { constraint: 'n', constant: 1n }], ['r12']),
  ).toEqual({
    text: '',
    clobbered: [12],
    places: [
      { kind: 'flag', condition: 'e' },
      { kind: 'memory', cOperand: 1 },
      { kind: 'register', register: 3 },
      { kind: 'register', register: 3 },
      { kind: 'xmm', register: 0 },
      { kind: 'immediate' },
    ],
  });
});

it.each<[string, Given[], string[], string]>([
  ['mov %rax, %0', ['=r'], [], '%%rax'],
  ['mov %r8, %0', ['=r'], [], '%%rax'],
  ['%1', ['r'], [], "no operand '%1'"],
  ['%[y]', ['r'], [], "no operand '%[y]'"],
  ['%h0', ['S'], [], '"Q"'],
  ['', ['a'], ['rax'], 'clobbered'],
  ['', ['i'], [], 'must be a constant'],
  ['', ['=t'], [], 'does not have'],
  ['', ['r', '0'], [], 'names no output'],
  ['', [{ constraint: 'r', size: 24 }], [], '24 bytes'],
  ['', [], ['rxa'], 'not a register'],
])('refuses %j with %o', (template, operands, clobbers, message) => {
  expect(expand(template, operands, clobbers)).toEqual({ error: expect.stringContaining(message) });
});

it('never gives one register to two values that are needed at the same time', () => {
  const some = (...values: string[]) => fc.array(fc.constantFrom(...values), { maxLength: 6 });
  const outputs = some('=r', '=&r', '+r', '=a', '=&d', '+Q', '=rm');
  fc.assert(
    fc.property(
      outputs,
      some('r', 'c', 'Q', 'g'),
      some('rax', 'rsi', 'r8'),
      (outputs, inputs, clobbers) => {
        const constraints = [...outputs, ...inputs];
        const result = expand('', constraints, clobbers);
        fc.pre('places' in result);
        for (const needed of [/^[=+]/, /^[^=]|&/]) {
          const registers = result.places.flatMap((place, at) =>
            place.kind === 'register' && needed.test(constraints[at]) ? place.register : [],
          );
          const all = [...registers, ...new Set(result.clobbered)];
          expect(new Set(all).size).toBe(all.length);
        }
      },
    ),
    { seed: 13, numRuns: 500 },
  );
});
