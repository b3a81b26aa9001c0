/* Cancelling a thread. src/machine/cancellation.ts picks the moment. */
#include "thread.h"

static void end_cancelled(void) { pthread_exit(PTHREAD_CANCELED); }

static int may_be_ended(const struct __pthread *thread) {
  return thread->is_cancelled && thread->cancel_state == PTHREAD_CANCEL_ENABLE;
}

static int tell_machine(const struct __pthread *thread) {
  if (thread->is_cancelled)
    __thread_cancel(thread->id, may_be_ended(thread) ? end_cancelled : NULL,
                    thread->cancel_type == PTHREAD_CANCEL_ASYNCHRONOUS);
  return 0;
}

int pthread_cancel(pthread_t handle) {
  struct __pthread *thread = thread_of(handle);
  __check_lock(thread);
  if (!thread->is_running || thread->is_cancelled) return 0;
  thread->is_cancelled = 1;
  return tell_machine(thread);
}

void pthread_testcancel(void) {
  if (may_be_ended(thread_of(pthread_self()))) end_cancelled();
}

int pthread_setcancelstate(int state, int *old) {
  struct __pthread *self = thread_of(pthread_self());
  if (state != PTHREAD_CANCEL_ENABLE && state != PTHREAD_CANCEL_DISABLE) return EINVAL;
  if (old) *old = self->cancel_state;
  self->cancel_state = state;
  return tell_machine(self);
}

int pthread_setcanceltype(int type, int *old) {
  struct __pthread *self = thread_of(pthread_self());
  if (type != PTHREAD_CANCEL_DEFERRED && type != PTHREAD_CANCEL_ASYNCHRONOUS) return EINVAL;
  if (old) *old = self->cancel_type;
  self->cancel_type = type;
  return tell_machine(self);
}
