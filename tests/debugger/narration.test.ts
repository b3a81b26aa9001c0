import { expect, test } from 'vitest';
import { Subject, type Visit } from '../support/debugging';

const ONLY_A_POSITION = /no switch yet|runs \S+ next/;

/** Each sentence on an event while stepping to the end, with lines by their names. */
function story(visit: Visit): string[] {
  const sentences: string[] = [];
  for (; visit.history.stop.reason === 'paused'; visit.move('step')) {
    const sentence = visit.moment.narration.replace(/main\.c:(\d+)/g, (_, line) =>
      visit.subject.nameOf({ file: 'main.c', line: Number(line) }).toUpperCase(),
    );
    if (!ONLY_A_POSITION.test(sentence)) sentences.push(sentence);
  }
  return sentences;
}

const storyOf = async (source: string) => story((await Subject.of(source)).open());

test("a library's scheduler is not told as a switch of its own", async () => {
  expect(
    await storyOf(`
      #include "utask.h"
      static void player(void *name) {
        utask_yield(); // @yield
        name = 0;
      }
      int main(void) {
        utask_initialize(0, 0, 0);
        utask_create(player, "ping");
        utask_create(player, "pong");
        utask_run(); // @run
        return 0;
      }`),
  ).toEqual([
    'main called utask_run at RUN; the scheduler picks ping, the next occupied slot.',
    'ping called utask_yield at YIELD; the scheduler picks pong, the next occupied slot.',
    'pong called utask_yield at YIELD; the scheduler picks ping, the next occupied slot.',
    'ping finished; the scheduler picks pong, the next occupied slot.',
    'pong finished; its uc_link leads to main, which resumes at RUN.',
  ]);
});

test('each step has its own sentence, the same however it is reached', async () => {
  const subject = await Subject.of(`#include "utask.h"
    static void pause_once(void) {
      utask_yield();
    }
    static void player(void *name) {
      pause_once();
      name = 0;
      name = 0;
    }
    int main(void) {
      utask_initialize(0, 0, 0);
      utask_create(player, "ping");
      utask_run();
    }`);
  const told = ({ moment }: Visit) => [moment.step, moment.narration, moment.skippedSteps] as const;
  const visit = subject.open();
  const forwards = [];
  for (; !visit.moment.ending; visit.move('step')) forwards.push(told(visit));

  expect(forwards.slice(2).map(([, sentence]) => sentence)).toEqual([
    'main runs main.c:13 next.',
    'main called utask_run at main.c:13; the scheduler picks ping, the next occupied slot.',
    'ping has called pause_once, and runs main.c:3 next.',
    'ping called utask_yield at main.c:3; the scheduler picks ping, the next occupied slot.',
    'ping is in player, and runs main.c:8 next.',
  ]);
  for (const [index, [step, , skipped]] of forwards.entries())
    expect(skipped).toBe(index && step - forwards[index - 1]![0] - 1);
  for (const expected of forwards.toReversed()) {
    expect(told(visit.move('step-back'))).toEqual(expected);
    expect(told(subject.open().seek(expected[0]))).toEqual(expected);
  }
  expect(visit.seek(forwards[4]![0] + 1).moment.narration).toMatch(
    /^ping is in library code, called from main\.c:3: utask_yield at utask\.c:\d+\.$/,
  );
});

test('bare contexts, and jumps within one', async () => {
  expect(
    await storyOf(`
      #include <setjmp.h>
      #include <ucontext.h>
      ucontext_t home, away;
      char stack[8192];
      static void guest(void) {
        swapcontext(&away, &home); // @leave
      }
      int main(void) {
        jmp_buf retry;
        volatile int times = 0;
        getcontext(&away); // @save
        if (times++ == 0) setcontext(&away); // @again
        away.uc_stack = (stack_t){stack, 0, sizeof stack};
        makecontext(&away, guest, 0);
        swapcontext(&home, &away); // @visit
        if (!setjmp(retry)) // @try
          longjmp(retry, 1); // @throw
        return 0;
      }`),
  ).toEqual([
    'main called getcontext at SAVE, which saved its registers.',
    'main called setcontext at AGAIN; it jumps back to SAVE, on the same stack.',
    'main called swapcontext at VISIT; guest starts on its own stack.',
    'guest called swapcontext at LEAVE; main resumes at VISIT, where it was saved.',
    'main called setjmp at TRY, which saved its registers.',
    'main called longjmp at THROW; it jumps back to TRY, on the same stack.',
  ]);
});

test('a preemption is told from a yield', async () => {
  const sentences = await storyOf(`
    #include <signal.h>
    #include <unistd.h>
    #include "utask.h"
    static volatile int is_done;
    static void tick(int number) { utask_yield(); }
    static void hog(void *name) {
      ualarm(5, 0);
      while (!is_done) {} // @spin
    }
    static void helper(void *name) { is_done = 1; }
    int main(void) {
      signal(SIGALRM, tick);
      utask_initialize(0, 0, 0);
      utask_create(hog, "hog");
      utask_create(helper, "helper");
      utask_run();
    }`);
  expect(sentences.slice(1, 3)).toEqual([
    'SIGALRM preempted hog at SPIN, and its handler runs on top of that same stack.',
    'SIGALRM preempted hog at SPIN, and the handler called utask_yield; the scheduler picks helper, the next occupied slot.',
  ]);
});

test("the system's choice of thread is never mixed with a scheduler's choice of task", async () => {
  const subject = await Subject.of(`
    #include <pthread.h>
    #define UTASK_MULTI_THREAD
    #define UTASK_IMPL
    #include "utask.h"
    static void task(void *name) { for (int i = 0; i < 40; i++) utask_yield(); }
    static void *schedule(void *unused) {
      utask_initialize(0, 0, 0);
      utask_create(task, "task");
      utask_run();
      return NULL;
    }
    int main(void) {
      pthread_t thread;
      pthread_create(&thread, NULL, schedule, NULL);
      schedule(NULL);
      pthread_join(thread, NULL);
    }`);
  const sentences = [0, 1, 2, 3].flatMap((seed) => story(subject.open({ seed })));
  const slices = sentences.filter((sentence) => sentence.includes('its turn was over'));
  expect(slices).not.toHaveLength(0);
  expect(slices.filter((sentence) => !sentence.includes('; the system picks'))).toEqual([]);
  expect(sentences.filter((sentence) => /called .*the system picks/.test(sentence))).toEqual([]);
});

test('a wait for input names the thread that waits for it', async () => {
  const subject = await Subject.of(`
    #include <pthread.h>
    #include <stdio.h>
    static void *reader(void *unused) { getchar(); return NULL; }
    int main(void) {
      pthread_t thread;
      pthread_create(&thread, NULL, reader, NULL);
      return pthread_join(thread, NULL);
    }`);
  expect(subject.open().move('continue').moment.narration).toBe(
    'reader waits in read for standard input to be readable: type a line in the console.',
  );
});
