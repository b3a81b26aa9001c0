/** Runs the cases of tests/instructions on this computer's processor, and records what changes. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { REGISTER_NAMES } from '../src/machine';
import {
  describeChanges,
  FLAGS,
  generateCases,
  MXCSR,
  RECORDED_PATH,
  STATE_ADDRESS,
  STATE_WORDS,
  X87_CONTROL,
  XMM,
  type Case,
} from '../tests/instructions/cases';

const word = (index: number): number => STATE_ADDRESS + 8 * index;
const eachRegister = (line: (name: string, number: number) => string): string =>
  REGISTER_NAMES.map(line).join('\n');

/** `run(form)` loads every register from the state, jumps to the form, and stores them all again. */
const harness = (cases: Case[]): string => `
  .lcomm host_rsp, 8
  .lcomm form, 8
  .globl run, forms
run:
  push %rbx; push %rbp; push %r12; push %r13; push %r14; push %r15
  mov %rsp, host_rsp
  mov %rdi, form
  fninit; ldmxcsr ${word(MXCSR)}
  pushq ${word(FLAGS)}; popfq
  ${eachRegister((name, n) => `mov ${word(n)}, %${name}; movups ${word(XMM + 2 * n)}, %xmm${n}`)}
  jmp *form
finish:
  ${eachRegister((name, n) => `mov %${name}, ${word(n)}; movups %xmm${n}, ${word(XMM + 2 * n)}`)}
  mov host_rsp, %rsp
  pushfq; popq ${word(FLAGS)}; cld
  stmxcsr ${word(MXCSR)}; fnstcw ${word(X87_CONTROL)}
  pop %r15; pop %r14; pop %r13; pop %r12; pop %rbp; pop %rbx
  ret
${cases.map(({ form }, index) => `form${index}:\n  ${form.text}\n  jmp finish`).join('\n')}
  .data
forms:
${cases.map(({ states }, index) => `  .rept ${states.length}; .quad form${index}; .endr`).join('\n')}
  .section .note.GNU-stack, "", @progbits
`;

const MAIN = `
#include <stdio.h>
#include <sys/mman.h>
extern void run(void *form), *forms[];
int main(void) {
  void *state = mmap((void *)${STATE_ADDRESS}, 4096, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
  for (int i = 0; fread(state, 8, ${STATE_WORDS}, stdin); i++) {
    run(forms[i]);
    fwrite(state, 8, ${STATE_WORDS}, stdout);
  }
}
`;

function runNatively(cases: Case[]): BigUint64Array {
  const cwd = mkdtempSync(join(tmpdir(), 'record-instructions-'));
  try {
    writeFileSync(join(cwd, 'forms.s'), harness(cases));
    writeFileSync(join(cwd, 'main.c'), MAIN);
    // Linked above the state, so that the heap, which follows the program, cannot lie there.
    const flags = ['-no-pie', `-Wl,-Ttext-segment=0x${(2 * STATE_ADDRESS).toString(16)}`];
    execFileSync('gcc', [...flags, 'main.c', 'forms.s'], { cwd });
    const input = Buffer.concat(
      cases.flatMap(({ states }) => states.map(({ buffer }) => Buffer.from(buffer))),
    );
    const output = execFileSync('./a.out', { cwd, input, maxBuffer: Infinity, timeout: 60_000 });
    return new BigUint64Array(Uint8Array.from(output).buffer);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** With `check`, it writes nothing and throws if the recorded results are not current. */
export function recordInstructions(check: boolean): void {
  const cases = generateCases();
  const output = runNatively(cases);
  let start = 0;
  const lines = cases.map(({ form, states }) => {
    const changes = states.map((state) =>
      describeChanges(form, state, output.subarray(start, (start += STATE_WORDS))),
    );
    return `${JSON.stringify(form.text)}: "${changes.join()}"`;
  });
  const text = `{\n${lines.join(',\n')}\n}\n`;
  if (!check) {
    writeFileSync(RECORDED_PATH, text);
  } else {
    const recorded = readFileSync(RECORDED_PATH, 'utf8');
    const changed = lines.filter((line) => !recorded.includes(line)).slice(0, 10);
    const advice =
      'The results of instructions are not current. If that is meant, run `npm run record`.';
    if (recorded !== text) throw new Error([...changed, advice].join('\n'));
  }
  console.log(
    `${start / STATE_WORDS} results of instructions ${check ? 'are current' : 'recorded'}.`,
  );
}
