/* A thread's record, and the primitive under every lock: wait until a word of memory changes. */
#pragma once

#include <pthread.h>

#include "machine.h"

#define MAX_KEYS 128

struct __pthread {
  int id;
  int is_running;
  int is_detached;
  int is_released; /* it has ended, and has been joined or was detached */
  int is_cancelled, cancel_state, cancel_type;
  void *(*function)(void *);
  void *value; /* the argument, and later the result */
  void *own_stack;
  struct __ptcb *cleanups;
  struct __pthread *next_to_reap, *next_spare, *next_record;
  char name[16];
  void *specific[MAX_KEYS];
};

/* What a pthread_mutex_t holds. */
struct mutex {
  int owner;
  int type;  /* second, where PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP puts it */
  int depth;
};

/* What a pthread_attr_t holds. */
struct attributes {
  size_t stack_size;
  void *stack;
  int detach_state;
  size_t guard_size;
  int policy, priority, inherits;
};

static inline struct __pthread *thread_of(pthread_t handle) { return (struct __pthread *)handle; }

/* The running thread's number. The main thread's is PROCESS_ID. */
static inline int thread_id(void) { return REGISTER(THREAD); }

static inline nanoseconds deadline_or_forever(clockid_t clock, const struct timespec *time) {
  return time ? __deadline(clock, time) : FOREVER;
}
