/* Threads: their stacks, their thread-local storage and their ends. The machine interleaves them.
 */
#include "thread.h"

#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "heap.h"
#include "signals.h"

/* Copies lie a multiple of this apart, so that a variable keeps its alignment in each. */
#define TLS_ALIGNMENT PAGE_BYTES

/* The compiler gathers every _Thread_local variable in this section. Each thread gets a copy. */
extern char __start_thread_locals[], __stop_thread_locals[];
static char *initial_thread_locals;

static struct __pthread main_thread = {.id = PROCESS_ID, .is_running = 1};
__attribute__((section("thread_locals"), used)) static struct __pthread *self_in_main =
    &main_thread;

static int running_threads = 1;
/* Threads that have ended and still have a stack, and records that can be used again. */
static struct __pthread *to_reap, *spare;
static struct {
  int is_used;
  void (*destructor)(void *);
} keys[PTHREAD_KEYS_MAX];

static size_t thread_local_bytes(void) { return __stop_thread_locals - __start_thread_locals; }
static struct __pthread **self_at(int offset) {
  return (void *)((uintptr_t)&self_in_main + offset);
}

__attribute__((constructor(101))) static void keep_initial_thread_locals(void) {
  initial_thread_locals = __allocate_uncounted(thread_local_bytes(), 16);
  memcpy(initial_thread_locals, __start_thread_locals, thread_local_bytes());
}

static struct __pthread *current(void) { return *self_at(REGISTER(TLS_OFFSET)); }

pthread_t pthread_self(void) { return (pthread_t)current(); }
int(pthread_equal)(pthread_t a, pthread_t b) { return a == b; }
ALIAS(thrd_equal, pthread_equal);

int pthread_kill(pthread_t handle, int signal) {
  return -__send_signal(signal, thread_of(handle)->id, SI_TKILL, 0);
}

/* A thread cannot free the stack that it ends on, so the next call that can does it. */
static void free_ended_stacks(void) {
  for (; to_reap; to_reap = to_reap->next_to_reap) {
    __free_block(to_reap->own_stack);
    to_reap->own_stack = NULL;
  }
}

/* Records are never freed. As with glibc, a second join then finds that the thread is gone. */
static void release(struct __pthread *thread) {
  thread->is_released = 1;
  if (thread == &main_thread) return;
  thread->next_spare = spare;
  spare = thread;
}

static struct __pthread *new_record(void) {
  struct __pthread *thread = spare;
  if (thread) {
    spare = thread->next_spare;
    return thread;
  }
  size_t size = sizeof *thread + TLS_ALIGNMENT + thread_local_bytes();
  thread = thread_of((pthread_t)__allocate_uncounted(size, 16));
  if (thread) {
    thread->next_record = main_thread.next_record;
    main_thread.next_record = thread;
  }
  return thread;
}

/* The next thread to lock one of them is told that its owner died. */
static void abandon_robust_mutexes(struct __pthread *self) {
  for (struct mutex *mutex = self->robust_mutexes; mutex; mutex = mutex->next_robust) {
    mutex->state = OWNER_DIED;
    mutex->owner = mutex->depth = 0;
    __mutex_changed(mutex);
  }
}

static void start_thread(void) {
  struct __pthread *self = current();
  pthread_exit(self->function(self->value));
}

int pthread_create(pthread_t *result, const pthread_attr_t *wanted, void *(*function)(void *),
                   void *argument) {
  __check_lock(result);
  free_ended_stacks();
  if (running_threads == MAX_THREADS) {
    __too_many_threads();
    return EAGAIN;
  }

  pthread_attr_t defaults;
  if (!wanted) pthread_attr_init(&defaults);
  struct attributes attributes = *(struct attributes *)(wanted ? wanted : &defaults);
  struct __pthread *thread = new_record();
  if (!thread) return EAGAIN;
  *thread = (struct __pthread){.is_running = 1,
                               .is_detached = attributes.detach_state,
                               .function = function,
                               .value = argument,
                               .next_record = thread->next_record};
  if (!attributes.stack)
    attributes.stack = thread->own_stack = __allocate_uncounted(attributes.stack_size, 16);
  if (!attributes.stack) {
    release(thread);
    return EAGAIN;
  }
  thread->attributes = attributes;

  int offset = ((char *)(thread + 1) - __start_thread_locals + TLS_ALIGNMENT - 1) & -TLS_ALIGNMENT;
  memcpy((void *)((uintptr_t)__start_thread_locals + offset), initial_thread_locals,
         thread_local_bytes());
  *self_at(offset) = thread;
  *result = (pthread_t)thread;
  thread->id =
      __thread_create(start_thread, function, attributes.stack, attributes.stack_size, offset);
  running_threads++;
  return 0;
}

static void run_key_destructors(struct __pthread *self) {
  for (int round = 0; round < PTHREAD_DESTRUCTOR_ITERATIONS; round++)
    for (int key = 0; key < PTHREAD_KEYS_MAX; key++) {
      void *value = self->specific[key];
      self->specific[key] = NULL;
      if (value && keys[key].is_used && keys[key].destructor) keys[key].destructor(value);
    }
}

void pthread_exit(void *result) {
  struct __pthread *self = current();
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
  while (self->cleanups) _pthread_cleanup_pop(self->cleanups, 1);
  run_key_destructors(self);
  abandon_robust_mutexes(self);
  if (--running_threads == 0) exit(0);
  self->value = result;
  self->is_running = 0;
  self->next_to_reap = to_reap;
  to_reap = self;
  if (self->is_detached) release(self);
  __thread_exit();
  __builtin_unreachable();
}

static int join(struct __pthread *thread, void **result, nanoseconds deadline) {
  if (!thread) return ESRCH;
  __check_lock(thread);
  if (thread == current()) return EDEADLK;
  if (thread->is_detached) return EINVAL;
  if (thread->is_released) return ESRCH;
  if (__wait_while(ON_THREAD, thread, &thread->is_running, 1, deadline)) return ETIMEDOUT;
  if (result) *result = thread->value;
  if (!thread->is_released) release(thread);
  free_ended_stacks();
  return 0;
}

int pthread_join(pthread_t handle, void **result) {
  return join(thread_of(handle), result, FOREVER);
}

int pthread_tryjoin_np(pthread_t handle, void **result) {
  int error = join(thread_of(handle), result, 0);
  return error == ETIMEDOUT ? EBUSY : error;
}

int pthread_timedjoin_np(pthread_t handle, void **result, const struct timespec *until) {
  if (!is_deadline(until)) return EINVAL;
  return join(thread_of(handle), result, deadline_or_forever(CLOCK_REALTIME, until));
}

int pthread_detach(pthread_t handle) {
  struct __pthread *thread = thread_of(handle);
  __check_lock(thread);
  if (thread->is_released) return ESRCH;
  if (thread->is_detached) return EINVAL;
  thread->is_detached = 1;
  if (!thread->is_running) release(thread);
  return 0;
}

void _pthread_cleanup_push(struct __ptcb *cleanup, void (*function)(void *), void *argument) {
  *cleanup = (struct __ptcb){function, argument, current()->cleanups};
  current()->cleanups = cleanup;
}

void _pthread_cleanup_pop(struct __ptcb *cleanup, int run) {
  current()->cleanups = cleanup->__next;
  if (run) cleanup->__f(cleanup->__x);
}

int pthread_key_create(pthread_key_t *key, void (*destructor)(void *)) {
  int unused = 0;
  while (keys[unused].is_used)
    if (++unused == PTHREAD_KEYS_MAX) return EAGAIN;
  *key = unused;
  for (struct __pthread *thread = &main_thread; thread; thread = thread->next_record)
    thread->specific[unused] = NULL;
  keys[*key].is_used = 1;
  keys[*key].destructor = destructor;
  return 0;
}

static int is_key(pthread_key_t key) { return key < PTHREAD_KEYS_MAX && keys[key].is_used; }

int pthread_key_delete(pthread_key_t key) { return is_key(key) ? keys[key].is_used = 0 : EINVAL; }
void *pthread_getspecific(pthread_key_t key) {
  return is_key(key) ? current()->specific[key] : NULL;
}

int pthread_setspecific(pthread_key_t key, const void *value) {
  if (!is_key(key)) return EINVAL;
  current()->specific[key] = (void *)value;
  return 0;
}
