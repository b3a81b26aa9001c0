/* Threads start from a jmp_buf that is set by hand, through a thunk, and end in an exit function. */
#include <setjmp.h>
#include <stdio.h>

enum { THREADS = 2, WORDS = 4096, R12 = 2, R13 = 3, RSP = 6, PC = 7 };
static jmp_buf scheduler, threads[THREADS];
static _Alignas(16) unsigned long stacks[THREADS][WORDS];
static int current, finished;

static unsigned long mangle(unsigned long value) {
  unsigned long result;
  asm("movq %1, %%rax;\n"
      "xorq %%fs:0x30, %%rax;"
      "rolq $0x11, %%rax;"
      "movq %%rax, %0;"
      : "=r"(result)
      : "r"(value)
      : "%rax");
  return result;
}

static void *thunk(void) {
  asm("popq %%rbp;\n"
      "movq %%r13, %%rdi;\n"
      "pushq %%r12;\n"
      "retq;\n"
      :
      :
      : "%rdi");
  __builtin_unreachable();
}

static void leave(long result) {
  printf("thread %d gave %ld\n", current, result);
  finished++;
  longjmp(scheduler, 1);
}

static void on_return(void) {
  long result;
  asm("movq %%rax, %0" : "=r"(result));
  asm("andq $-16, %rsp");
  leave(result);
}

static long work(long id) {
  for (int round = 0; round < 2; round++) {
    printf("thread %ld, round %d\n", id, round);
    if (!setjmp(threads[id])) longjmp(scheduler, 1);
  }
  return 10 + id;
}

static void create(long id) {
  unsigned long *top = &stacks[id][WORDS - 1];
  *top = (unsigned long)on_return;
  setjmp(threads[id]);
  threads[id]->__jmpbuf[R12] = (unsigned long)work;
  threads[id]->__jmpbuf[R13] = id;
  threads[id]->__jmpbuf[RSP] = mangle((unsigned long)top);
  threads[id]->__jmpbuf[PC] = mangle((unsigned long)thunk);
}

int main(void) {
  for (int id = 0; id < THREADS; id++) create(id);
  for (; finished < THREADS; current = (current + 1) % THREADS)
    if (!setjmp(scheduler)) longjmp(threads[current], 1);
  puts("done");
}
