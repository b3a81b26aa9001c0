/* What can be chosen about a mutex, a condition variable, a read-write lock or a barrier. */
#include "thread.h"

/* With one process and no priorities, sharing, protocols and ceilings are only kept. */
struct sharing {
  unsigned is_shared;
};

#define DEFINE_INIT(kind)                                                                          \
  int pthread_##kind##attr_init(pthread_##kind##attr_t *attributes) {                              \
    *attributes = (pthread_##kind##attr_t){0};                                                     \
    return 0;                                                                                      \
  }                                                                                                \
  int pthread_##kind##attr_destroy(pthread_##kind##attr_t *attributes) { return 0; }

/* An attribute of all zeros has each field's lowest value, which is its default. */
#define DEFINE_ACCESS(kind, name, type, field, lowest, highest)                                    \
  int pthread_##kind##attr_set##name(pthread_##kind##attr_t *attributes, int value) {              \
    if (value < lowest || value > highest) return EINVAL;                                          \
    ((struct type *)attributes)->field = value - lowest;                                           \
    return 0;                                                                                      \
  }                                                                                                \
  int pthread_##kind##attr_get##name(const pthread_##kind##attr_t *attributes, int *value) {       \
    *value = ((const struct type *)attributes)->field + lowest;                                    \
    return 0;                                                                                      \
  }

DEFINE_INIT(mutex)
DEFINE_ACCESS(mutex, type, mutex_attributes, type, 0, PTHREAD_MUTEX_ADAPTIVE_NP)
DEFINE_ACCESS(mutex, robust, mutex_attributes, is_robust, 0, PTHREAD_MUTEX_ROBUST)
DEFINE_ACCESS(mutex, pshared, mutex_attributes, is_shared, 0, PTHREAD_PROCESS_SHARED)
DEFINE_ACCESS(mutex, protocol, mutex_attributes, protocol, 0, PTHREAD_PRIO_PROTECT)
DEFINE_ACCESS(mutex, prioceiling, mutex_attributes, ceiling, 1, 99)

DEFINE_INIT(cond)
DEFINE_ACCESS(cond, clock, condition_attributes, clock, CLOCK_REALTIME, CLOCK_MONOTONIC)
DEFINE_ACCESS(cond, pshared, condition_attributes, is_shared, 0, PTHREAD_PROCESS_SHARED)

DEFINE_INIT(rwlock)
DEFINE_ACCESS(rwlock, pshared, sharing, is_shared, 0, PTHREAD_PROCESS_SHARED)

DEFINE_INIT(barrier)
DEFINE_ACCESS(barrier, pshared, sharing, is_shared, 0, PTHREAD_PROCESS_SHARED)
