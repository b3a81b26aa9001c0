/** The scheduler, stacks, console and timeline, and the trace file. */
import { beforeAll, describe, expect, test } from 'vitest';
import { timelineView, traceEvents } from '../../src/debugger';
import { Subject, type Visit } from '../support/debugging';
import { SOCKET_HELPERS } from '../support/network';

const queue = ({ moment }: Visit, thread = 0): string[] =>
  moment.scheduler.threads[thread]!.contexts.map(({ group, name }) => `${group} ${name}`);
const stackOf = ({ moment }: Visit, name: string) =>
  moment.stacks.find((stack) => stack.name === name)!;
const calls = (visit: Visit, name: string): string[] =>
  stackOf(visit, name).frames.map((frame) => `${frame.name} ${frame.calls}`);

describe('with utask', () => {
  let subject: Subject;
  beforeAll(async () => {
    subject = await Subject.of(`
      #include <stdio.h>
      #include <stdlib.h>
      #include "utask.h"
      static int rounds;
      static void player(void *name) {
        for (int round = 0; round < rounds; round++) {
          if (rounds < 9)
            printf("%s %d\\n", (char *)name, round); // @print
          utask_yield(); // @yield
        }
      }
      static void brief(void *name) {}
      int main(int argc, char **argv) {
        rounds = atoi(argv[1]);
        utask_initialize(128, 0, 0);
        utask_create(player, "a");
        utask_create(brief, "b");
        utask_create(player, "c");
        for (int i = 0; i < atoi(argv[2]); i++) utask_create(player, "d");
        utask_run(); // @run
      }`);
  });
  const open = (rounds = 2, more = 1): Visit => subject.open({ args: [`${rounds}`, `${more}`] });

  test('the queue is in round-robin order', () => {
    const visit = open().runTo('run');
    expect(queue(visit)).toEqual(['running main', 'ready a', 'ready b', 'ready c', 'ready d']);
    visit.runTo('print').runTo('print');
    expect(queue(visit)).toEqual([
      'running c',
      'ready d',
      'ready a',
      'suspended main',
      'finished b',
    ]);
    expect(visit.moment.scheduler.threads[0]!.contexts[2]).toMatchObject({
      slot: 0,
      at: subject.line('yield'),
    });
  });

  test('a waiting stack shows its frames, whose bytes add up', () => {
    const stack = stackOf(open().runTo('print').runTo('print'), 'a');
    expect(stack.frames).toMatchObject([
      { kind: 'library', name: 'task_main' },
      {
        kind: 'user',
        name: 'player',
        at: subject.line('yield'),
        locals: ['name = "a"', 'round = 0'],
      },
      { kind: 'library', name: 'utask_yield' },
    ]);
    expect(stack.frames.reduce((sum, { bytes }) => sum + bytes, 0)).toBe(stack.used);
    expect(stack).toMatchObject({ size: 16384, overflow: 0, isFreed: false });
    expect(stack.peak).toBeGreaterThan(stack.used + 200); // printf has been there.
  });

  test('128 tasks are all shown', () => {
    const visit = open(2, 125).runTo('print');
    expect(queue(visit).slice(0, 3)).toEqual(['running a', 'ready b', 'ready c']);
    expect(queue(visit).slice(-2)).toEqual(['ready d#125', 'suspended main']);
    expect(visit.moment.stacks).toHaveLength(129);
    expect(visit.moment.stacksOmitted).toBe(0);
  });

  test('each console line knows who wrote it', () => {
    const visit = open().move('continue');
    expect(visit.output).toEqual(['a 0', 'c 0', 'd 0', 'a 1', 'c 1', 'd 1']);
    const { lines } = visit.moment.console;
    expect(lines.map(({ context }) => context)).toEqual([1, 3, 4, 1, 3, 4]);
    expect(visit.seek(lines[1]!.step).output).toEqual(['a 0', 'c 0']);
    expect(visit.seek(lines[1]!.step - 1).output).toEqual(['a 0']);
  });

  test("the timeline's turns cover the run, and agree with the machine", () => {
    const visit = open().move('continue');
    const { recording, lastStep } = visit.history;
    const view = timelineView(recording, lastStep, { from: 0, to: lastStep, pixels: 2000 });
    expect(view.lanes.map(({ name }) => name)).toEqual(['main', 'a', 'b', 'c', 'd']);
    let covered = 0;
    for (let index = 0; index < view.turns.length; index += 3) {
      const [lane, start, end] = view.turns.subarray(index);
      expect(start).toBe(covered);
      expect(visit.seek(start!).moment.running).toBe(view.lanes[lane!]!.id);
      covered = end!;
    }
    expect(covered).toBe(lastStep);
    const marksOfA = view.marks.filter(({ lane }) => lane === 1).map(({ kind }) => kind);
    expect(marksOfA).toEqual(['creation', 'output', 'output', 'exit']);
  });

  test('a crowded timeline is as small as its pixels, and exact when zoomed in', () => {
    const { recording, lastStep } = open(20_000).move('continue').history;
    const whole = timelineView(recording, lastStep, { from: 0, to: lastStep, pixels: 400 });
    expect(whole.turns.length / 3).toBeLessThan(400);
    const { turns } = timelineView(recording, lastStep, {
      from: 500_000,
      to: 500_100,
      pixels: 400,
    });
    expect(turns[1]).toBeLessThanOrEqual(500_000);
    expect(turns.at(-1)).toBeGreaterThanOrEqual(500_100);
    expect(turns.length / 3).toBeGreaterThan(8);
  });

  test('the trace is JSON with a named track and a slice for each turn', () => {
    const { recording, lastStep, machine } = open().move('continue').history;
    const events = JSON.parse([...traceEvents(recording, lastStep)].join('')).traceEvents;
    const tracks = events.filter(({ name }) => name === 'thread_name');
    expect(tracks.map(({ args }) => args.name)).toEqual(['main', 'a', 'b', 'c', 'd']);
    const slices = events.filter(({ ph }) => ph === 'X');
    expect(slices).toHaveLength(machine.state.contexts.switches + 1);
    expect(slices.reduce((sum, { dur }) => sum + dur, 0)).toBeCloseTo(machine.now / 1000);
  });
});

describe('waiting', () => {
  test('is drawn as waiting, in the timeline and in the trace', async () => {
    const subject = await Subject.of(`
      #include <pthread.h>
      #include <unistd.h>
      static void *nap(void *unused) { sleep(1); return unused; }
      int main(void) {
        pthread_t thread;
        pthread_create(&thread, 0, nap, 0);
        pthread_join(thread, 0);
        sleep(2);
        return 0;
      }`);
    const { recording, lastStep } = subject.open().move('continue').history;
    const { waits } = timelineView(recording, lastStep, { from: 0, to: lastStep, pixels: 400 });
    const seconds = waits.map(({ lane, time }) => `${lane}: ${Math.round(time / 1e9)} s`);
    expect(seconds).toEqual(['1: 1 s', '0: 1 s', '0: 2 s']);

    const events = JSON.parse([...traceEvents(recording, lastStep)].join('')).traceEvents;
    const long = events.filter(({ dur }) => dur > 1000);
    expect(long.map(({ name }) => name)).toEqual(['waiting', 'waiting', 'waiting']);
  });

  test("a client's arrival, drop and retry are marked", async () => {
    const subject = await Subject.of(`${SOCKET_HELPERS}
      int main(void) {
        int fd = listener(0);
        dial(0);
        dial(SOCK_NONBLOCK);
        accept(fd, NULL, NULL);
        accept(fd, NULL, NULL);
      }`);
    const { recording, lastStep } = subject.open().move('continue').history;
    const { marks } = timelineView(recording, lastStep, { from: 0, to: lastStep, pixels: 4000 });
    const kinds = marks.flatMap(({ kind }) => kind.match(/(?<=client-).*/) ?? []);
    expect(kinds).toEqual(['arrived', 'arrived', 'dropped', 'retried']);
  });
});

describe('deep stacks', () => {
  let subject: Subject;
  beforeAll(async () => {
    subject = await Subject.of(`
      static void odd(int n);
      static void even(int n) { odd(n - 1); }
      static void odd(int n) {
        if (n > 0) return even(n - 1);
        return; // @mutual
      }
      static void walk(int n) {
        if (n == 0)
          return; // @bottom
        if (n % 2) walk(n - 1);
        else walk(n - 1);
      }
      int main(void) { walk(5000); even(4000); }`);
  });

  test('fold recursion, from whichever lines it calls itself', () => {
    const visit = subject.open().runTo('bottom');
    expect(calls(visit, 'main')).toEqual(['main 1', 'walk 1', 'walk 4998', 'walk 1', 'walk 1']);
    const { frames, used } = stackOf(visit, 'main');
    expect(frames.flatMap(({ locals }) => locals)).toEqual([
      'n = 5000',
      'n = 4999 … 2',
      'n = 1',
      'n = 0',
    ]);
    expect(frames.reduce((sum, frame) => sum + frame.bytes, 0)).toBe(used);
  });

  test('show every call of a short recursion, with its arguments', () => {
    const visit = subject.open();
    while (stackOf(visit, 'main').frames.length < 9) visit.move('step');
    const { frames } = stackOf(visit, 'main');
    expect(frames.flatMap(({ locals }) => locals)).toEqual(
      Array.from({ length: 8 }, (_, index) => `n = ${5000 - index}`),
    );
  });

  test('leave out the middle of mutual recursion', () => {
    const { frames, used } = stackOf(subject.open().runTo('mutual'), 'main');
    expect(frames).toHaveLength(24);
    expect([frames[0]!.name, frames.at(-1)!.name]).toEqual(['main', 'odd']);
    expect(frames.filter(({ kind }) => kind === 'elided')).toHaveLength(1);
    expect(frames.reduce((sum, frame) => sum + frame.calls, 0)).toBe(4003);
    expect(frames.reduce((sum, frame) => sum + frame.bytes, 0)).toBe(used);
  });
});

test('threads are shown apart, with who holds and who waits for a mutex', async () => {
  const subject = await Subject.of(`
    #include <pthread.h>
    #include <unistd.h>
    pthread_mutex_t door = PTHREAD_MUTEX_INITIALIZER;
    static void *guest(void *unused) { pthread_mutex_lock(&door); return NULL; }
    int main(void) {
      pthread_t thread;
      pthread_mutex_lock(&door);
      pthread_create(&thread, NULL, guest, NULL);
      sleep(1);
      pthread_mutex_unlock(&door); // @unlock
    }`);
  expect(subject.open().runTo('unlock').moment.scheduler).toMatchObject({
    mutexes: [{ name: 'mutex door', holder: 'main', waiters: ['guest'] }],
    threads: [
      { name: 'main', hasProcessor: true },
      { name: 'guest', contexts: [{ reason: 'waits for mutex door, which main holds' }] },
    ],
  });
});

test('the console drops colour codes, and joins a character written in two parts', async () => {
  const subject = await Subject.of(String.raw`
    #include <unistd.h>
    int main(void) {
      write(1, "\033[1;31mcaf\xc3", 11);
      write(1, "\xa9\033", 2);
      write(1, "[0m", 3);
      write(2, "!\n", 2);
    }`);
  expect(subject.open().move('continue').moment.console.lines).toMatchObject([
    {
      parts: [
        { stream: 'stdout', text: 'café' },
        { stream: 'stderr', text: '!' },
      ],
    },
  ]);
});
