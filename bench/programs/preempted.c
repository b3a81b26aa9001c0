/* A timer switches between tasks that allocate, format and compute, as in a course's tests. */
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <ucontext.h>

enum { TASKS = 4, ROUNDS = 50000, STACK_SIZE = 64 * 1024 };
static ucontext_t tasks[TASKS];
static sigset_t alarm_only;
static int current;
static unsigned totals[TASKS];

static void on_tick(int signal) {
  int from = current;
  current = (current + 1) % TASKS;
  swapcontext(&tasks[from], &tasks[current]);
}

static void work(void *argument) {
  intptr_t id = (intptr_t)argument;
  for (int round = 0; id > 0 || round < ROUNDS; round++) {
    sigprocmask(SIG_BLOCK, &alarm_only, NULL);
    char *text = malloc(32);
    totals[id] += snprintf(text, 32, "task %ld, round %d", id, round);
    free(text);
    sigprocmask(SIG_UNBLOCK, &alarm_only, NULL);
    for (int i = 0; i < 20; i++) totals[id] += i;
  }
}

int main(void) {
  sigemptyset(&alarm_only);
  sigaddset(&alarm_only, SIGALRM);
  for (intptr_t id = 1; id < TASKS; id++) {
    getcontext(&tasks[id]);
    tasks[id].uc_stack = (stack_t){.ss_sp = malloc(STACK_SIZE), .ss_size = STACK_SIZE};
    tasks[id].uc_sigmask = alarm_only;
    makecontext(&tasks[id], (void (*)(void))work, 1, (void *)id);
  }
  signal(SIGALRM, on_tick);
  setitimer(ITIMER_REAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
  work(0);
  return 0;
}
