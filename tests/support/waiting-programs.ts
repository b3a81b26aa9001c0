/** Programs that wait in loops, for Linux speed. */

export const WAITING_PRELUDE = `#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>
static volatile int flag;
static long total;
static void set_flag(int signal) { flag = 1; }
__attribute__((constructor)) static void prepare(void) { signal(SIGALRM, set_flag); }
int is_set(void) { return flag; }
void count_calls(void) { static long calls; calls++; }
void add_one(long *n) { ++*n; }
void count_in(struct timespec copy) { while (!flag) copy.tv_sec++; }
struct timespec read_clock(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now;
}
double seconds(void) {
  struct timespec now = read_clock();
  return now.tv_sec + now.tv_nsec / 1e9;
}
void since(struct timespec start, struct timespec *gone) {
  struct timespec now = read_clock();
  gone->tv_sec = now.tv_sec - start.tv_sec;
  gone->tv_nsec = now.tv_nsec - start.tv_nsec;
  if (gone->tv_nsec < 0) gone->tv_sec--, gone->tv_nsec += 1000000000;
}`;

/** One task waits for a flag and one for the clock, for as many ticks as the argument says. */
export const SPINNING_TASKS = `${WAITING_PRELUDE}
static ucontext_t home, tasks[2];
static char stacks[2][65536];
static int turn, turns[2], ticks;
static void tick(int signal) {
  turns[turn]++;
  if (--ticks == 0) setcontext(&home);
  turn ^= 1;
  swapcontext(&tasks[turn ^ 1], &tasks[turn]);
}
static void on_flag(void) { while (!flag); }
static void on_clock(void) { while (seconds() < 1000); }
int main(int argc, char **argv) {
  ticks = atoi(argv[1]);
  for (int i = 0; i < 2; i++) {
    getcontext(&tasks[i]);
    tasks[i].uc_stack = (stack_t){.ss_sp = stacks[i], .ss_size = sizeof stacks[i]};
    makecontext(&tasks[i], i ? on_clock : on_flag, 0);
  }
  signal(SIGVTALRM, tick);
  setitimer(ITIMER_VIRTUAL, &(struct itimerval){{0, 10000}, {0, 10000}}, NULL);
  swapcontext(&home, &tasks[0]);
  printf("turns %d %d, processor %ld s\\n", turns[0], turns[1], clock() / CLOCKS_PER_SEC);
}`;

/** Two threads spin on a local of main, which first counts and then sleeps. */
export const SPINNING_THREADS = `${WAITING_PRELUDE}
static void *spin(void *go) {
  while (!*(volatile int *)go);
  return NULL;
}
int main(void) {
  int go = 0;
  pthread_t threads[2];
  alarm(1);
  for (int i = 0; i < 2; i++) pthread_create(&threads[i], NULL, spin, &go);
  for (int i = 0; i < 1000; i++);
  printf("counted in time: %d\\n", seconds() < 0.005);
  double start = seconds();
  usleep(500000);
  go = 1;
  for (int i = 0; i < 2; i++) pthread_join(threads[i], NULL);
  printf("awake after %d ms\\n", (int)((seconds() - start) * 100) * 10);
}`;
