/* A thread's record, and the primitive under every lock: wait until a word of memory changes. */
#pragma once

#include <limits.h>
#include <pthread.h>

#include "machine.h"

#define MAX_TIMERS 256

/* What a pthread_attr_t holds. */
struct attributes {
  size_t stack_size;
  void *stack;
  int detach_state;
  size_t guard_size;
  int policy, priority, inherits;
};

struct __pthread {
  int id;
  int is_running;
  int is_detached;
  int is_released; /* it has ended, and has been joined or was detached */
  int is_cancelled, cancel_state, cancel_type;
  void *(*function)(void *);
  void *value; /* the argument, and later the result */
  void *own_stack;
  struct attributes attributes;
  struct __ptcb *cleanups;
  struct mutex *robust_mutexes; /* those that it holds */
  struct __pthread *next_to_reap, *next_spare, *next_record;
  char name[16];
  void *specific[PTHREAD_KEYS_MAX];
};

/* What a pthread_mutexattr_t holds. */
struct mutex_attributes {
  unsigned type : 2, is_robust : 1, is_shared : 1, protocol : 2, ceiling : 7;
};

/* What a pthread_mutex_t holds. `kind` lies where the initializer macros put a type. */
struct mutex {
  int owner;
  unsigned depth;
  int unused[2];
  struct mutex_attributes kind;
  enum { CONSISTENT, OWNER_DIED, NOT_RECOVERABLE } state;
  struct mutex *next_robust;
};

/* What a pthread_condattr_t holds. */
struct condition_attributes {
  unsigned clock : 1, is_shared : 1;
};

/* A handle is a record's address with no high half, so that it survives being kept in an int. */
static inline struct __pthread *thread_of(pthread_t handle) {
  return (struct __pthread *)(size_t)(unsigned)handle;
}

/* The running thread's number. The main thread's is PROCESS_ID. */
static inline int thread_id(void) { return REGISTER(THREAD); }

static inline nanoseconds deadline_or_forever(clockid_t clock, const struct timespec *time) {
  return time ? __deadline(clock, time) : FOREVER;
}
