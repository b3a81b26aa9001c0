/*
 * musl's types, with glibc's shapes for those of threads and signals. Labs that implement
 * <pthread.h> themselves count with pthread_t, and keep their own data in a lock's __align or
 * __size. Like the header that it wraps, this one is read many times.
 */
#include "types.h"

#define __OPAQUE(bytes) union { char __size[bytes]; long __align; }

#if defined(__NEED_pthread_t) && !defined(__DEFINED_pthread_t)
#define __DEFINED_pthread_t
typedef unsigned long pthread_t;
#endif

#if defined(__NEED_pthread_mutex_t) && !defined(__DEFINED_pthread_mutex_t)
#define __DEFINED_pthread_mutex_t
typedef union {
  struct {
    int __lock;
    unsigned __count;
    int __owner;
    unsigned __nusers;
    int __kind;
  } __data;
  char __size[40];
  long __align;
} pthread_mutex_t;
#endif

#if defined(__NEED_pthread_attr_t) && !defined(__DEFINED_pthread_attr_t)
#define __DEFINED_pthread_attr_t
typedef __OPAQUE(56) pthread_attr_t;
#endif

#if defined(__NEED_pthread_cond_t) && !defined(__DEFINED_pthread_cond_t)
#define __DEFINED_pthread_cond_t
typedef __OPAQUE(48) pthread_cond_t;
#endif

#if defined(__NEED_pthread_rwlock_t) && !defined(__DEFINED_pthread_rwlock_t)
#define __DEFINED_pthread_rwlock_t
typedef __OPAQUE(56) pthread_rwlock_t;
#endif

#if defined(__NEED_pthread_barrier_t) && !defined(__DEFINED_pthread_barrier_t)
#define __DEFINED_pthread_barrier_t
typedef __OPAQUE(32) pthread_barrier_t;
#endif

#if defined(__NEED_sigset_t) && !defined(__DEFINED_sigset_t)
#define __DEFINED_sigset_t
typedef struct {
  unsigned long __val[16]; /* bit n - 1 of the first word is signal n */
} __sigset_t, sigset_t;
#endif

#include_next <bits/alltypes.h>
