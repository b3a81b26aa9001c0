import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { assemble } from '../../src/compiler/assembly';
import { MNEMONICS } from '../../src/compiler/assembly/mnemonics';
import * as cases from './cases';
import { FORMS } from './forms';
import { TestProcessor } from './test-processor';

const { FLAGS, MXCSR, X87_CONTROL, XMM, MEMORY, STATE_ADDRESS } = cases;

function run(text: string, before: BigUint64Array) {
  const state = before.slice();
  const processor = new TestProcessor(new Uint8Array(state.buffer), BigInt(STATE_ADDRESS));
  const { registers } = processor;
  registers.general.set(state.subarray(0, 16));
  registers.xmm.set(state.subarray(XMM, MEMORY));
  registers.flags = Number(state[FLAGS]);
  processor.run(text);
  state.set(registers.general);
  state.set(registers.xmm, XMM);
  state[FLAGS] = BigInt(registers.flags);
  state[MXCSR] = BigInt(registers.mxcsr);
  state[X87_CONTROL] = BigInt(registers.x87Control);
  return state;
}

it('changes registers, flags and memory as a real processor does', () => {
  const results = cases
    .generateCases()
    .map(({ form, states }) => [
      form.text,
      states.map((state) => cases.describeChanges(form, state, run(form.text, state))).join(),
    ]);
  expect(Object.fromEntries(results)).toEqual(
    JSON.parse(readFileSync(cases.RECORDED_PATH, 'utf8')),
  );
});

it('compares every operation whose result is the same on every processor', () => {
  const { code } = assemble(FORMS.map(({ text }) => text).join('\n'));
  const compared = new Set(code.instructions.map(({ operation }) => operation));
  const all = new Set([...MNEMONICS.values()].flat().map(({ operation }) => operation));
  const left = [...all].filter((operation) => !compared.has(operation));
  expect(left.sort()).toEqual(['cpuid', 'hlt', 'int3', 'rdtsc', 'rdtscp', 'ud2']);
});
