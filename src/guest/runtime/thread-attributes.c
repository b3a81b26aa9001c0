/* What can be chosen and asked about a thread. */
#include <string.h>

#include "thread.h"

#define DEFAULT_STACK_BYTES (512 << 10)

_Static_assert(sizeof(struct attributes) <= sizeof(pthread_attr_t), "it lives in one");
#define FIELD(name) ((struct attributes *)attributes)->name

/* Linux's 8 MiB each would allow few threads. Only a program with large local arrays gets more. */
static size_t default_stack_size(void) {
  static size_t size;
  if (!size) {
    size = DEFAULT_STACK_BYTES;
    for (size_t frame = __largest_frame(); size < 4 * frame && size < MAIN_STACK_BYTES;) size *= 2;
  }
  return size;
}

int pthread_attr_init(pthread_attr_t *attributes) {
  *(struct attributes *)attributes =
      (struct attributes){.stack_size = default_stack_size(), .guard_size = PAGE_BYTES};
  return 0;
}

int pthread_attr_destroy(pthread_attr_t *attributes) { return 0; }

int pthread_attr_setstacksize(pthread_attr_t *attributes, size_t size) {
  if (size < PTHREAD_STACK_MIN) return EINVAL;
  return FIELD(stack_size) = size, 0;
}

int pthread_attr_getstacksize(const pthread_attr_t *attributes, size_t *size) {
  return *size = FIELD(stack_size), 0;
}

int pthread_attr_setstack(pthread_attr_t *attributes, void *stack, size_t size) {
  if (size >= PTHREAD_STACK_MIN) FIELD(stack) = stack;
  return pthread_attr_setstacksize(attributes, size);
}

int pthread_attr_getstack(const pthread_attr_t *attributes, void **stack, size_t *size) {
  *stack = FIELD(stack);
  return pthread_attr_getstacksize(attributes, size);
}

int pthread_attr_setdetachstate(pthread_attr_t *attributes, int state) {
  if (state != PTHREAD_CREATE_JOINABLE && state != PTHREAD_CREATE_DETACHED) return EINVAL;
  return FIELD(detach_state) = state, 0;
}

int pthread_attr_getdetachstate(const pthread_attr_t *attributes, int *state) {
  return *state = FIELD(detach_state), 0;
}

/* Overflows are caught without a guard, and there is one way to schedule: these are only kept. */
int pthread_attr_setguardsize(pthread_attr_t *attributes, size_t size) {
  return FIELD(guard_size) = size, 0;
}

int pthread_attr_getguardsize(const pthread_attr_t *attributes, size_t *size) {
  return *size = FIELD(guard_size), 0;
}

int pthread_attr_setscope(pthread_attr_t *attributes, int scope) {
  return scope == PTHREAD_SCOPE_SYSTEM ? 0 : scope == PTHREAD_SCOPE_PROCESS ? ENOTSUP : EINVAL;
}

int pthread_attr_getscope(const pthread_attr_t *attributes, int *scope) {
  return *scope = PTHREAD_SCOPE_SYSTEM, 0;
}

int pthread_attr_setschedpolicy(pthread_attr_t *attributes, int policy) {
  if (policy < SCHED_OTHER || policy > SCHED_RR) return EINVAL;
  return FIELD(policy) = policy, 0;
}

int pthread_attr_getschedpolicy(const pthread_attr_t *attributes, int *policy) {
  return *policy = FIELD(policy), 0;
}

int pthread_attr_setschedparam(pthread_attr_t *attributes, const struct sched_param *wanted) {
  int priority = wanted->sched_priority, policy = FIELD(policy);
  if (priority < sched_get_priority_min(policy) || priority > sched_get_priority_max(policy))
    return EINVAL;
  return FIELD(priority) = priority, 0;
}

int pthread_attr_getschedparam(const pthread_attr_t *attributes, struct sched_param *result) {
  return result->sched_priority = FIELD(priority), 0;
}

int pthread_attr_setinheritsched(pthread_attr_t *attributes, int inherits) {
  if (inherits != PTHREAD_INHERIT_SCHED && inherits != PTHREAD_EXPLICIT_SCHED) return EINVAL;
  return FIELD(inherits) = inherits, 0;
}

int pthread_attr_getinheritsched(const pthread_attr_t *attributes, int *inherits) {
  return *inherits = FIELD(inherits), 0;
}

int pthread_attr_setaffinity_np(pthread_attr_t *attributes, size_t size, const cpu_set_t *set) {
  return 0;
}

int pthread_getattr_np(pthread_t handle, pthread_attr_t *attributes) {
  const struct __pthread *thread = thread_of(handle);
  __check_lock(thread);
  *(struct attributes *)attributes = thread->attributes;
  FIELD(detach_state) = thread->is_detached;
  if (thread->id != PROCESS_ID) return 0;
  void *stack = (void *)((size_t)STACK_HIGH_HALF << 32 | MAIN_STACK_START);
  return pthread_attr_setstack(attributes, stack, MAIN_STACK_BYTES);
}

static int concurrency;
int pthread_setconcurrency(int level) { return level < 0 ? EINVAL : (concurrency = level, 0); }
int pthread_getconcurrency(void) { return concurrency; }

int pthread_setschedparam(pthread_t handle, int policy, const struct sched_param *wanted) {
  return sched_setscheduler(0, policy, wanted) ? errno : 0;
}

int pthread_getschedparam(pthread_t handle, int *policy, struct sched_param *result) {
  *policy = SCHED_OTHER;
  return sched_getparam(0, result);
}

int pthread_setaffinity_np(pthread_t handle, size_t size, const cpu_set_t *set) {
  return CPU_ISSET(0, set) ? 0 : EINVAL;
}

int pthread_getaffinity_np(pthread_t handle, size_t size, cpu_set_t *set) {
  return sched_getaffinity(0, size, set);
}

int pthread_setname_np(pthread_t handle, const char *name) {
  struct __pthread *thread = thread_of(handle);
  if (strlen(name) >= sizeof thread->name) return ERANGE;
  strcpy(thread->name, name);
  return 0;
}

int pthread_getname_np(pthread_t handle, char *name, size_t size) {
  const struct __pthread *thread = thread_of(handle);
  if (size < sizeof thread->name) return ERANGE;
  strcpy(name, *thread->name ? thread->name : program_invocation_short_name);
  return 0;
}

int pthread_getcpuclockid(pthread_t handle, clockid_t *clock) {
  return *clock = CLOCK_OF_THREAD(thread_of(handle)->id), 0;
}

/* There is no fork for the handlers to run around. */
int pthread_atfork(void (*before)(void), void (*in_parent)(void), void (*in_child)(void)) {
  return 0;
}
