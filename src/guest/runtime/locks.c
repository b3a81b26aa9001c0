/* Mutexes, condition variables, semaphores and the other ways for threads to wait. */
#include <pthread.h>
#include <semaphore.h>

#include "thread.h"

/* All zeros is an unlocked mutex and an empty condition, as the initializer macros need. */
struct waiter {
  int is_asleep;
  struct waiter *next;
  pthread_cond_t *condition;
  pthread_mutex_t *mutex;
};

struct condition {
  struct waiter *first;
  clockid_t clock;
};

struct barrier {
  int round;
  unsigned arrived, expected;
};

/* Programs often add to tv_nsec and forget to carry. */
static int is_deadline(const struct timespec *until) {
  return !until || (until->tv_nsec >= 0 && until->tv_nsec < BILLION);
}

int pthread_mutexattr_gettype(const pthread_mutexattr_t *attributes, int *type) {
  return *type = attributes->__attr & 3, 0;
}

/* Threads have no priorities to inherit. */
int pthread_mutexattr_setprotocol(pthread_mutexattr_t *attributes, int protocol) { return 0; }

int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes) {
  __check_lock(mutex);
  *(struct mutex *)mutex = (struct mutex){.type = attributes ? attributes->__attr & 3 : 0};
  return 0;
}

int pthread_mutex_destroy(pthread_mutex_t *mutex) {
  return ((struct mutex *)mutex)->owner ? EBUSY : 0;
}

static int lock(struct mutex *mutex, nanoseconds deadline) {
  __check_lock(mutex);
  if (mutex->owner == thread_id()) {
    if (mutex->type == PTHREAD_MUTEX_ERRORCHECK) return EDEADLK;
    if (mutex->type == PTHREAD_MUTEX_RECURSIVE) return mutex->depth++, 0;
  }
  while (mutex->owner)
    if (__wait_while(ON_MUTEX, mutex, &mutex->owner, mutex->owner, deadline)) return ETIMEDOUT;
  mutex->owner = thread_id();
  __mutex_changed(mutex);
  return 0;
}

int pthread_mutex_lock(pthread_mutex_t *mutex) { return lock((struct mutex *)mutex, FOREVER); }
int pthread_mutex_trylock(pthread_mutex_t *mutex) {
  return lock((struct mutex *)mutex, 0) ? EBUSY : 0;
}

int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *until) {
  return lock((struct mutex *)mutex, __deadline(CLOCK_REALTIME, until));
}

int pthread_mutex_unlock(pthread_mutex_t *handle) {
  struct mutex *mutex = (struct mutex *)handle;
  __check_lock(mutex);
  if (mutex->type != PTHREAD_MUTEX_NORMAL && mutex->owner != thread_id()) return EPERM;
  if (mutex->depth) return mutex->depth--, 0;
  mutex->owner = 0;
  __mutex_changed(mutex);
  return 0;
}

int pthread_condattr_setclock(pthread_condattr_t *attributes, clockid_t clock) {
  attributes->__attr = clock;
  return 0;
}

int pthread_cond_init(pthread_cond_t *condition, const pthread_condattr_t *attributes) {
  __check_lock(condition);
  *(struct condition *)condition =
      (struct condition){.clock = attributes ? attributes->__attr : CLOCK_REALTIME};
  return 0;
}

int pthread_cond_destroy(pthread_cond_t *condition) { return 0; }

static struct waiter **link_to(struct condition *condition, const struct waiter *waiter) {
  struct waiter **link = &condition->first;
  while (*link != waiter) link = &(*link)->next;
  return link;
}

static void stop_waiting(struct waiter *waiter) {
  if (waiter->is_asleep) *link_to((struct condition *)waiter->condition, waiter) = waiter->next;
  pthread_mutex_lock(waiter->mutex);
}

/* A cancelled waiter passes on a signal that it was given, and holds the mutex for its handlers. */
static void abandon_wait(void *argument) {
  struct waiter *waiter = argument;
  if (!waiter->is_asleep) pthread_cond_signal(waiter->condition);
  stop_waiting(waiter);
}

int pthread_cond_timedwait(pthread_cond_t *handle, pthread_mutex_t *mutex,
                           const struct timespec *until) {
  struct condition *condition = (struct condition *)handle;
  __check_lock(condition);
  if (!is_deadline(until)) return EINVAL;
  int error = pthread_mutex_unlock(mutex);
  if (error) return error;

  struct waiter self = {.is_asleep = 1, .condition = handle, .mutex = mutex};
  *link_to(condition, NULL) = &self;
  pthread_cleanup_push(abandon_wait, &self);
  error = -__wait_while(ON_CONDITION, condition, &self.is_asleep, 1,
                        deadline_or_forever(condition->clock, until));
  pthread_cleanup_pop(0);
  stop_waiting(&self);
  return error;
}

int pthread_cond_wait(pthread_cond_t *condition, pthread_mutex_t *mutex) {
  return pthread_cond_timedwait(condition, mutex, NULL);
}

int pthread_cond_signal(pthread_cond_t *handle) {
  struct condition *condition = (struct condition *)handle;
  __check_lock(condition);
  if (condition->first) {
    condition->first->is_asleep = 0;
    condition->first = condition->first->next;
  }
  return 0;
}

int pthread_cond_broadcast(pthread_cond_t *condition) {
  do pthread_cond_signal(condition);
  while (((struct condition *)condition)->first);
  return 0;
}

int sem_init(sem_t *semaphore, int shared, unsigned value) {
  __check_lock(semaphore);
  if ((int)value < 0) return fail(EINVAL);
  semaphore->__value = value;
  return 0;
}

int sem_destroy(sem_t *semaphore) { return 0; }

int sem_timedwait(sem_t *semaphore, const struct timespec *until) {
  __check_lock(semaphore);
  if (!is_deadline(until)) return fail(EINVAL);
  pthread_testcancel();
  nanoseconds deadline = deadline_or_forever(CLOCK_REALTIME, until);
  if (checked(__wait_while(ON_SEMAPHORE, semaphore, &semaphore->__value, 0, deadline))) return -1;
  semaphore->__value--;
  return 0;
}

int sem_wait(sem_t *semaphore) { return sem_timedwait(semaphore, NULL); }
int sem_trywait(sem_t *semaphore) {
  __check_lock(semaphore);
  if (!semaphore->__value) return fail(EAGAIN);
  semaphore->__value--;
  return 0;
}

int sem_post(sem_t *semaphore) {
  __check_lock(semaphore);
  semaphore->__value++;
  return 0;
}

int sem_getvalue(sem_t *semaphore, int *value) {
  *value = semaphore->__value;
  return 0;
}

int pthread_once(pthread_once_t *state, void (*function)(void)) {
  enum { NOT_RUN, RUNNING, DONE };
  if (*state == NOT_RUN) {
    *state = RUNNING;
    function();
    *state = DONE;
  }
  return __wait_while(ON_ONCE, state, state, RUNNING, FOREVER);
}

int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attributes,
                         unsigned count) {
  if (!count) return EINVAL;
  *(struct barrier *)barrier = (struct barrier){.expected = count};
  return 0;
}

int pthread_barrier_destroy(pthread_barrier_t *barrier) { return 0; }

int pthread_barrier_wait(pthread_barrier_t *handle) {
  struct barrier *barrier = (struct barrier *)handle;
  if (++barrier->arrived < barrier->expected)
    return __wait_while(ON_BARRIER, barrier, &barrier->round, barrier->round, FOREVER);
  barrier->arrived = 0;
  barrier->round++;
  return PTHREAD_BARRIER_SERIAL_THREAD;
}

/* A read-write lock's first word counts its readers, or is the negated number of its writer. */
static int take_rwlock(pthread_rwlock_t *rwlock, int to_write, nanoseconds deadline) {
  int *holders = (int *)rwlock;
  __check_lock(rwlock);
  if (*holders == -thread_id() && deadline == FOREVER) return EDEADLK;
  while (to_write ? *holders != 0 : *holders < 0)
    if (__wait_while(ON_RWLOCK, rwlock, holders, *holders, deadline)) return EBUSY;
  *holders = to_write ? -thread_id() : *holders + 1;
  return 0;
}

int pthread_rwlock_rdlock(pthread_rwlock_t *rwlock) { return take_rwlock(rwlock, 0, FOREVER); }
int pthread_rwlock_wrlock(pthread_rwlock_t *rwlock) { return take_rwlock(rwlock, 1, FOREVER); }
int pthread_rwlock_tryrdlock(pthread_rwlock_t *rwlock) { return take_rwlock(rwlock, 0, 0); }
int pthread_rwlock_trywrlock(pthread_rwlock_t *rwlock) { return take_rwlock(rwlock, 1, 0); }

int pthread_rwlock_timedrdlock(pthread_rwlock_t *rwlock, const struct timespec *until) {
  return take_rwlock(rwlock, 0, __deadline(CLOCK_REALTIME, until)) ? ETIMEDOUT : 0;
}

int pthread_rwlock_timedwrlock(pthread_rwlock_t *rwlock, const struct timespec *until) {
  return take_rwlock(rwlock, 1, __deadline(CLOCK_REALTIME, until)) ? ETIMEDOUT : 0;
}

int pthread_rwlock_unlock(pthread_rwlock_t *rwlock) {
  int *holders = (int *)rwlock;
  *holders = *holders > 0 ? *holders - 1 : 0;
  return 0;
}

/* With one processor, spinning could only waste steps: a spin lock waits as a mutex does. */
int pthread_spin_lock(pthread_spinlock_t *owner) {
  while (*owner) __wait_while(ON_MUTEX, owner, owner, *owner, FOREVER);
  *owner = thread_id();
  return 0;
}

int pthread_spin_trylock(pthread_spinlock_t *owner) {
  return *owner ? EBUSY : pthread_spin_lock(owner);
}
int pthread_spin_unlock(pthread_spinlock_t *owner) { return *owner = 0; }
