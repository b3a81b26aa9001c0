/* Threads count under locks of xchg, cmpxchg and xadd. */
#include <pthread.h>
#include <sched.h>
#include <stdio.h>

enum { THREADS = 3, ROUNDS = 200 };
static volatile int swapped, compared, next_ticket, serving;
static int counts[3];

static inline int exchange(volatile int *word, int value) {
  int old;
  asm volatile("lock; xchgl %0, %1" : "+m"(*word), "=a"(old) : "1"(value) : "cc");
  return old;
}

static inline char compare_and_swap(volatile int *word, int wanted, int value) {
  char done;
  __asm__ __volatile__("lock\n"
                       "cmpxchgl %3, %1\n"
                       "sete %0"
                       : "=q"(done), "=m"(*word), "+a"(wanted)
                       : "r"(value), "m"(*word)
                       : "memory");
  return done;
}

static inline int fetch_and_add(volatile int *word, int value) {
  asm volatile("lock xaddl %0, %1" : "+r"(value), "+m"(*word) : : "memory");
  return value;
}

static void relax(void) {
  asm volatile("pause");
  sched_yield();
}

static void count(int which) {
  int seen = counts[which];
  if (seen % 16 == 0) sched_yield();
  counts[which] = seen + 1;
  asm volatile("mfence" ::: "memory");
}

static void *work(void *unused) {
  for (int round = 0; round < ROUNDS; round++) {
    while (exchange(&swapped, 1)) relax();
    count(0);
    exchange(&swapped, 0);

    while (!compare_and_swap(&compared, 0, 1)) relax();
    count(1);
    compared = 0;

    for (int ticket = fetch_and_add(&next_ticket, 1); serving != ticket;) relax();
    count(2);
    fetch_and_add(&serving, 1);
  }
  return unused;
}

int main(void) {
  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, work, NULL);
  for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
  printf("%d %d %d\n", counts[0], counts[1], counts[2]);
}
