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

/* The deadline of a call that only tries. */
static const struct timespec long_ago;

int pthread_mutex_init(pthread_mutex_t *handle, const pthread_mutexattr_t *attributes) {
  struct mutex *mutex = (struct mutex *)handle;
  __check_lock(mutex);
  *mutex = (struct mutex){0};
  if (attributes) mutex->kind = *(struct mutex_attributes *)attributes;
  return 0;
}

static struct mutex **robust_link_to(const struct mutex *mutex) {
  struct mutex **link = &thread_of(pthread_self())->robust_mutexes;
  while (address_of(*link) != address_of(mutex)) link = &(*link)->next_robust;
  return link;
}

int pthread_mutex_destroy(pthread_mutex_t *handle) {
  struct mutex *mutex = (struct mutex *)handle;
  if (!mutex->kind.is_robust) return mutex->owner ? EBUSY : 0;
  if (mutex->owner == thread_id()) *robust_link_to(mutex) = mutex->next_robust;
  return 0;
}

/* As with glibc, a bad time is an error only if the call has to wait. */
static int lock(struct mutex *mutex, const struct timespec *until) {
  __check_lock(mutex);
  if (mutex->owner == thread_id()) {
    if (mutex->kind.type == PTHREAD_MUTEX_ERRORCHECK) return EDEADLK;
    if (mutex->kind.type == PTHREAD_MUTEX_RECURSIVE) return mutex->depth++, 0;
  }
  while (mutex->owner) {
    if (!is_deadline(until)) return EINVAL;
    nanoseconds deadline = deadline_or_forever(CLOCK_REALTIME, until);
    if (__wait_while(ON_MUTEX, mutex, &mutex->owner, mutex->owner, deadline)) return ETIMEDOUT;
  }
  if (mutex->kind.is_robust && mutex->state == NOT_RECOVERABLE) return ENOTRECOVERABLE;
  mutex->owner = thread_id();
  __mutex_changed(mutex);
  if (!mutex->kind.is_robust) return 0;
  mutex->next_robust = NULL;
  *robust_link_to(NULL) = mutex;
  return mutex->state == OWNER_DIED ? EOWNERDEAD : 0;
}

int pthread_mutex_lock(pthread_mutex_t *mutex) { return lock((struct mutex *)mutex, NULL); }

int pthread_mutex_trylock(pthread_mutex_t *mutex) {
  int error = lock((struct mutex *)mutex, &long_ago);
  return error == ETIMEDOUT || error == EDEADLK ? EBUSY : error;
}

int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *until) {
  return lock((struct mutex *)mutex, until);
}

int pthread_mutex_unlock(pthread_mutex_t *handle) {
  struct mutex *mutex = (struct mutex *)handle;
  __check_lock(mutex);
  int is_checked = mutex->kind.is_robust || mutex->kind.type == PTHREAD_MUTEX_RECURSIVE ||
                   mutex->kind.type == PTHREAD_MUTEX_ERRORCHECK;
  if (is_checked && mutex->owner != thread_id()) return EPERM;
  if (mutex->depth) return mutex->depth--, 0;
  if (mutex->kind.is_robust) {
    *robust_link_to(mutex) = mutex->next_robust;
    if (mutex->state == OWNER_DIED) mutex->state = NOT_RECOVERABLE;
  }
  mutex->owner = 0;
  __mutex_changed(mutex);
  return 0;
}

int pthread_mutex_consistent(pthread_mutex_t *handle) {
  struct mutex *mutex = (struct mutex *)handle;
  __check_lock(mutex);
  if (!mutex->kind.is_robust || mutex->state != OWNER_DIED) return EINVAL;
  mutex->state = CONSISTENT;
  return 0;
}

int pthread_mutex_getprioceiling(const pthread_mutex_t *mutex, int *ceiling) {
  const struct mutex_attributes *kind = &((const struct mutex *)mutex)->kind;
  if (kind->protocol != PTHREAD_PRIO_PROTECT) return EINVAL;
  return pthread_mutexattr_getprioceiling((const pthread_mutexattr_t *)kind, ceiling);
}

/* For flockfile. To the panels, a stream's lock is a mutex. */
void __wait_for_stream(int *owner) { __wait_while(ON_MUTEX, owner, owner, *owner, FOREVER); }

int pthread_cond_init(pthread_cond_t *condition, const pthread_condattr_t *attributes) {
  __check_lock(condition);
  clockid_t clock = attributes ? ((struct condition_attributes *)attributes)->clock : CLOCK_REALTIME;
  *(struct condition *)condition = (struct condition){.clock = clock};
  return 0;
}

int pthread_cond_destroy(pthread_cond_t *condition) { return 0; }

static struct waiter **link_to(struct condition *condition, const struct waiter *waiter) {
  struct waiter **link = &condition->first;
  while (*link != waiter) link = &(*link)->next;
  return link;
}

static int stop_waiting(struct waiter *waiter) {
  if (waiter->is_asleep) *link_to((struct condition *)waiter->condition, waiter) = waiter->next;
  return pthread_mutex_lock(waiter->mutex);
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
  return stop_waiting(&self) ?: error;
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
  if (semaphore->__value == SEM_VALUE_MAX) return fail(EOVERFLOW);
  semaphore->__value++;
  return 0;
}

int sem_getvalue(sem_t *semaphore, int *value) {
  *value = semaphore->__value;
  return 0;
}

enum { NOT_RUN, RUNNING, DONE };

/* If the function is cancelled, the next caller runs its own. */
static void abandon_once(void *state) { *(pthread_once_t *)state = NOT_RUN; }

int pthread_once(pthread_once_t *state, void (*function)(void)) {
  while (*state == RUNNING) __wait_while(ON_ONCE, state, state, RUNNING, FOREVER);
  if (*state != NOT_RUN) return 0;
  *state = RUNNING;
  pthread_cleanup_push(abandon_once, state);
  function();
  pthread_cleanup_pop(0);
  *state = DONE;
  return 0;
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
static int take_rwlock(pthread_rwlock_t *rwlock, int to_write, const struct timespec *until) {
  int *holders = (int *)rwlock;
  __check_lock(rwlock);
  if (!is_deadline(until)) return EINVAL;
  if (*holders == -thread_id()) return EDEADLK;
  nanoseconds deadline = deadline_or_forever(CLOCK_REALTIME, until);
  while (to_write ? *holders != 0 : *holders < 0)
    if (__wait_while(ON_RWLOCK, rwlock, holders, *holders, deadline)) return ETIMEDOUT;
  *holders = to_write ? -thread_id() : *holders + 1;
  return 0;
}

int pthread_rwlock_init(pthread_rwlock_t *rwlock, const pthread_rwlockattr_t *attributes) {
  *rwlock = (pthread_rwlock_t)PTHREAD_RWLOCK_INITIALIZER;
  return 0;
}

int pthread_rwlock_destroy(pthread_rwlock_t *rwlock) { return 0; }
int pthread_rwlock_rdlock(pthread_rwlock_t *rwlock) { return take_rwlock(rwlock, 0, NULL); }
int pthread_rwlock_wrlock(pthread_rwlock_t *rwlock) { return take_rwlock(rwlock, 1, NULL); }

int pthread_rwlock_tryrdlock(pthread_rwlock_t *rwlock) {
  return take_rwlock(rwlock, 0, &long_ago) ? EBUSY : 0;
}

int pthread_rwlock_trywrlock(pthread_rwlock_t *rwlock) {
  return take_rwlock(rwlock, 1, &long_ago) ? EBUSY : 0;
}

int pthread_rwlock_timedrdlock(pthread_rwlock_t *rwlock, const struct timespec *until) {
  return take_rwlock(rwlock, 0, until);
}

int pthread_rwlock_timedwrlock(pthread_rwlock_t *rwlock, const struct timespec *until) {
  return take_rwlock(rwlock, 1, until);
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

int pthread_spin_init(pthread_spinlock_t *owner, int is_shared) { return *owner = 0; }
int pthread_spin_destroy(pthread_spinlock_t *owner) { return 0; }

int pthread_spin_trylock(pthread_spinlock_t *owner) {
  return *owner ? EBUSY : pthread_spin_lock(owner);
}
int pthread_spin_unlock(pthread_spinlock_t *owner) { return *owner = 0; }
