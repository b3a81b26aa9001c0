/** Random C programs that are correct, end by themselves, and use all that a replay has to repeat. */
import fc from 'fast-check';

const PRELUDE = `
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <ucontext.h>
#include <unistd.h>
#define UTASK_MULTI_THREAD
#define UTASK_IMPL
#include "utask.h"

static unsigned total;
static _Thread_local int own;
static sigset_t ticks;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static void mask(int how) { pthread_sigmask(how, &ticks, NULL); }
static void yield(void) { mask(SIG_BLOCK); utask_yield(); mask(SIG_UNBLOCK); }
static void tick(int number) { total += number; utask_yield(); }
static void spin(int times) { while (times--) total += ++own; }
static void locked(int times) {
  mask(SIG_BLOCK);
  pthread_mutex_lock(&lock);
  spin(times);
  pthread_mutex_unlock(&lock);
  mask(SIG_UNBLOCK);
}
static long long descend(int depth) {
  if (depth) return descend(depth - 1) + depth;
  yield();
  return total;
}
static void allocate(int size) {
  char *block = memset(malloc(size), total, size);
  yield();
  block = realloc(block, 2 * size);
  total += block[size - 1];
  if (size % 2) free(block);
}
static void again(int times) {
  ucontext_t here;
  volatile int left = times;
  getcontext(&here);
  if (left--) setcontext(&here);
}
static void escape(jmp_buf out, int depth) { depth ? escape(out, depth - 1) : longjmp(out, 1); }
static void jump(int depth) { jmp_buf out; if (!setjmp(out)) escape(out, depth); }
static int compare(const void *a, const void *b) { yield(); return *(int *)a - *(int *)b; }
static void sort(int seed) { int items[] = {seed, 9, rand() % 20, 4}; qsort(items, 4, sizeof(int), compare); total += items[1]; }
static void miscall(int times) { ((double (*)(int, double))spin)(times, 0.5); }
static void ask(int most) {
  char text[64] = "";
  printf("read %d %s\\n", (int)read(0, text, most), text);
}
static void say(int number) { fprintf(number % 4 ? stdout : stderr, "%d: %u\\n", number, total); }
`;

/** A generator on a switch in assembly, which can be preempted and can yield on its own stack. */
const ASSEMBLY = `
void hop(void **save, void *load);
asm(".text; hop: push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15;"
    "mov %rsp, (%rdi); mov %rsi, %rsp;"
    "pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp; ret;"
    "begin: mov %rbx, %rdi; call produce");
void begin(void);
struct pair { void *producer, *consumer; };
void produce(struct pair *pair) {
  for (;;) {
    spin(3);
    yield();
    hop(&pair->producer, pair->consumer);
  }
}
static void generate(int times) {
  void **stack = calloc(4096, sizeof *stack);
  struct pair pair = {stack + 4089};
  stack[4093] = &pair;
  stack[4095] = begin;
  while (times--) hop(&pair.consumer, pair.producer);
}
static void count(int times) {
  asm volatile("1: lock addl %1, %0; decl %1; jnz 1b" : "+m"(total), "+r"(times));
}
`;

const upTo = (call: string, most: number) =>
  fc.integer({ min: 1, max: most }).map((value) => `${call}(${value});`);

const action = fc.oneof(
  fc.constant('yield();'),
  upTo('spin', 150),
  upTo('locked', 30),
  fc.constantFrom(3, 790, 1700).map((depth) => `total += descend(${depth});`),
  upTo('allocate', 100_000),
  upTo('again', 600),
  fc.constantFrom(2, 900).map((depth) => `jump(${depth});`),
  upTo('sort', 20),
  upTo('miscall', 20),
  upTo('ask', 12),
  upTo('say', 99),
  upTo('usleep', 200),
);

const assemblyAction = fc.oneof(action, upTo('generate', 8), upTo('count', 60));

export const generatedPrograms = (hasAssembly: boolean) =>
  fc
    .record({
      tasks: fc.array(
        fc.array(hasAssembly ? assemblyAction : action, { minLength: 3, maxLength: 7 }),
        {
          minLength: 2,
          maxLength: 3,
        },
      ),
      threads: fc.constantFrom(0, 1, 2),
      timer: fc.constantFrom('REAL', 'VIRTUAL'),
      sliceUs: fc.constantFrom(0, 7, 20, 55),
    })
    .map(
      ({ tasks, threads, timer, sliceUs }) => `${PRELUDE}${hasAssembly ? ASSEMBLY : ''}
${tasks.map((actions, index) => `static void task${index}(void *unused) {\n  mask(SIG_UNBLOCK);\n  ${actions.join('\n  ')}\n  mask(SIG_BLOCK);\n}`).join('\n')}

static void *schedule(void *unused) {
  utask_initialize(UT_DEFAULT, 256 * 1024, 0);
  ${tasks.map((_, index) => `utask_create(task${index}, NULL);`).join('\n  ')}
  utask_run();
  utask_terminate();
  return NULL;
}

int main(void) {
  _Alignas(4096) char page[4096];
  pthread_t threads[2];
  sigaddset(&ticks, SIGALRM);
  sigaddset(&ticks, SIGVTALRM);
  mask(SIG_BLOCK);
  signal(SIGALRM, tick);
  signal(SIGVTALRM, tick);
  setitimer(ITIMER_${timer}, &(struct itimerval){{0, ${sliceUs}}, {0, ${sliceUs}}}, NULL);
  for (int i = 0; i < ${threads}; i++) pthread_create(&threads[i], NULL, schedule, NULL);
  page[0] = 1;
  mprotect(page, sizeof page, PROT_NONE);
  schedule(NULL);
  for (int i = 0; i < ${threads}; i++) pthread_join(threads[i], NULL);
  say(1);
}
`,
    );
