/* Two million context switches, as a thread library makes them: through a queue and a call of yield. */
#include <stdlib.h>
#include <ucontext.h>

enum { TASKS = 4, STACK_SIZE = 32 * 1024 };
struct task {
  ucontext_t context;
  struct task *next;
};
static struct task tasks[TASKS], *current = tasks;

static void yield(void) {
  struct task *from = current;
  current = from->next;
  swapcontext(&from->context, &current->context);
}

static void work(int rounds) {
  for (int round = 0; round < rounds; round++) yield();
  exit(0);
}

int main(void) {
  for (int i = 0; i < TASKS; i++) {
    tasks[i].next = &tasks[(i + 1) % TASKS];
    getcontext(&tasks[i].context);
    tasks[i].context.uc_stack = (stack_t){.ss_sp = malloc(STACK_SIZE), .ss_size = STACK_SIZE};
    makecontext(&tasks[i].context, (void (*)(void))work, 1, 2000000 / TASKS);
  }
  setcontext(&current->context);
}
