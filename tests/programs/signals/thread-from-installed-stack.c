/* A thread starts in a handler that has returned, while its signal stack is still installed. */
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>

static jmp_buf scheduler, thread;
static int turn, lap;
static char stack[64 * 1024];

static void capture(int signal) {
  if (!setjmp(thread)) return;
  for (lap = 0; lap < 2; lap++) {
    printf("thread, lap %d\n", lap);
    if (!setjmp(thread)) longjmp(scheduler, 1);
  }
}

int main(void) {
  stack_t installed = {.ss_sp = stack, .ss_size = sizeof stack};
  sigaltstack(&installed, NULL);
  sigaction(SIGUSR1, &(struct sigaction){.sa_handler = capture, .sa_flags = SA_ONSTACK}, NULL);
  raise(SIGUSR1);
  for (turn = 0; turn < 2; turn++)
    if (!setjmp(scheduler)) longjmp(thread, 1);
  sigaltstack(NULL, &installed);
  printf("%d %d\n", installed.ss_sp == stack, installed.ss_flags);
}
