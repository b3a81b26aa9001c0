/** The Memory panel, the pointers into each stack, and the editor's marks for saved contexts. */
import { expect, test } from 'vitest';
import { memoryView } from '../../src/debugger';
import { Subject, type Visit } from '../support/debugging';

const areaOf = (visit: Visit, name: string) =>
  memoryView(visit.history.machine).areas.find((area) => area.name === name)!.regions;
const pointersOf = ({ moment }: Visit, name: string) =>
  moment.stacks.find((stack) => stack.name === name)!.pointers;

const PREPARE = `
  #include <stdlib.h>
  #include <ucontext.h>
  ucontext_t home, left, right;
  static void prepare(ucontext_t *context, void (*entry)(void), char *stack) {
    getcontext(context);
    context->uc_stack = (stack_t){stack, 0, 4096};
    context->uc_link = &home;
    makecontext(context, entry, 0);
  }`;

test('two contexts on one stack are one region with both names', async () => {
  const subject = await Subject.of(`${PREPARE}
    static char stack[4096];
    static void ping(void) { swapcontext(&left, &right); }
    static void pong(void) {
      swapcontext(&right, &left); // @pong
    }
    int main(void) {
      prepare(&left, ping, stack);
      prepare(&right, pong, stack);
      swapcontext(&home, &left);
    }`);
  const visit = subject.open().runTo('pong');
  const stacks = areaOf(visit, 'Globals').filter(({ kind }) => kind === 'stack');
  expect(stacks).toMatchObject([
    { name: 'stack', size: 4096, stack: { users: [{ name: 'pong' }, { name: 'ping' }] } },
  ]);
  expect(visit.moment.stacks.map(({ holder }) => holder)).toEqual([0, 2, 2]);
  expect(pointersOf(visit, 'ping')).toMatchObject([{ text: 'saved in left', kind: 'overwritten' }]);
  expect(visit.moment.narration).toMatch(/pong starts on a stack that it shares with ping\.$/);
});

test('an overflow enters the blocks below its stack', async () => {
  const subject = await Subject.of(`${PREPARE}
    static void deep(void) {
      volatile char large[5000];
      for (int at = 0; at < 5000; at++) large[at] = 1;
      swapcontext(&left, &home); // @deep
    }
    int main(void) {
      char *below = malloc(2000);
      char *small = malloc(100);
      prepare(&left, deep, malloc(4096));
      swapcontext(&home, &left); // @start
    }`);
  const visit = subject.open({ checks: 'warn' }).runTo('start');
  const before = areaOf(visit, 'Heap');
  expect(before.slice(0, 3).map(({ kind, size, overrun }) => [kind, size, overrun])).toEqual([
    ['stack', 4096, null],
    ['block', 100, null],
    ['block', 2000, null],
  ]);

  const [stack, small, below] = areaOf(visit.runTo('deep'), 'Heap');
  expect(stack!.stack!.excess).toBe(stack!.stack!.used - 4096);
  expect(small).toMatchObject({
    name: 'block with a damaged header',
    overrun: { by: 'deep', bytes: 100 },
  });
  const between = Number(BigInt(stack!.address) - BigInt(below!.address)) - 2000;
  expect(below!.overrun).toEqual({
    by: 'deep',
    bytes: stack!.stack!.excess - between,
    wasStopped: false,
  });
});

test('a stack in a struct has the other members beside it, and far globals are folded', async () => {
  const subject = await Subject.of(`${PREPARE}
    struct { long id; char stack[4096]; long guard[2]; } task;
    int a, b, c, d, e, f;
    static void worker(void) {}
    int main(void) {
      a = b = c = d = e = f = 0;
      prepare(&left, worker, task.stack);
      return &right == &home; // @end
    }`);
  const regions = areaOf(subject.open().runTo('end'), 'Globals');
  const index = regions.findIndex(({ kind }) => kind === 'stack');
  expect(regions.slice(index - 1, index + 2).map(({ name, size }) => [name, size])).toEqual([
    ['part of task', 16],
    ['task', 4096],
    ['part of task', 8],
  ]);
  expect(regions.filter(({ kind }) => kind !== 'gap').length).toBeLessThanOrEqual(5);
});

test('a jmp_buf is marked in its stack and on its line until its call returns', async () => {
  const subject = await Subject.of(`
    #include <setjmp.h>
    jmp_buf retry;
    static int inner(void) {
      return 0; // @inner
    }
    static int outer(void) {
      setjmp(retry); // @try
      return inner();
    }
    int main(void) {
      outer();
      return 0; // @end
    }`);
  const visit = subject.open().runTo('inner');
  const { used, frames } = visit.moment.stacks[0]!;
  expect(pointersOf(visit, 'main')).toEqual([
    { text: 'saved in retry', context: 0, depth: used - frames.at(-1)!.bytes, kind: 'saved' },
    { text: 'rsp', context: 0, depth: used, kind: 'processor' },
  ]);
  expect(visit.moment.resumeMarks).toEqual([
    { name: 'retry', context: 0, at: subject.line('try') },
  ]);

  visit.runTo('end');
  expect(pointersOf(visit, 'main').map(({ kind }) => kind)).toEqual(['dead', 'processor']);
  expect(visit.moment.resumeMarks).toEqual([]);
});
