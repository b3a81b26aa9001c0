/* musl's <pthread.h>, with initializers for glibc's types, and glibc's further names. */
#pragma once

/* Quoted, so that a user's own sched.h does not stand in for it here. */
#include "sched.h"

#include_next <pthread.h>

#undef PTHREAD_MUTEX_INITIALIZER
#undef PTHREAD_COND_INITIALIZER
#undef PTHREAD_RWLOCK_INITIALIZER
#define PTHREAD_STACK_MIN 16384
#define PTHREAD_MUTEX_INITIALIZER {{0}}
#define PTHREAD_COND_INITIALIZER {{0}}
#define PTHREAD_RWLOCK_INITIALIZER {{0}}
#define PTHREAD_MUTEX_RECURSIVE_NP PTHREAD_MUTEX_RECURSIVE
#define PTHREAD_MUTEX_ERRORCHECK_NP PTHREAD_MUTEX_ERRORCHECK
#define PTHREAD_MUTEX_TIMED_NP PTHREAD_MUTEX_NORMAL
#define PTHREAD_MUTEX_ADAPTIVE_NP 3
#define PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP {{.__kind = PTHREAD_MUTEX_ERRORCHECK}}
#define PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP {{.__kind = PTHREAD_MUTEX_RECURSIVE}}

int pthread_sigmask(int, const sigset_t *, sigset_t *);
#ifdef _GNU_SOURCE
int pthread_yield(void);
int pthread_attr_setaffinity_np(pthread_attr_t *, size_t, const cpu_set_t *);
#endif
