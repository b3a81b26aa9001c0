/* Waiting for any of several descriptors. */
#include <poll.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/select.h>

#include "machine.h"

static nanoseconds deadline_in(int milliseconds) {
  return milliseconds < 0 ? FOREVER : __clock_now() + milliseconds * 1e6;
}

int poll(struct pollfd *entries, nfds_t count, int timeout) {
  return checked(__fd_poll(entries, count, deadline_in(timeout)));
}

int select(int limit, fd_set *readable, fd_set *writable, fd_set *exceptional,
           struct timeval *timeout) {
  if (!timeout) return checked(__fd_select(limit, readable, writable, exceptional, FOREVER));
  if (checked(__pointer_check(timeout, sizeof *timeout)) < 0) return -1;
  if (timeout->tv_sec < 0 || timeout->tv_usec < 0) return fail(EINVAL);
  nanoseconds deadline = __clock_now() + timeout->tv_sec * 1e9 + timeout->tv_usec * 1e3;
  int result = __fd_select(limit, readable, writable, exceptional, deadline);
  long long left = __builtin_fmax(0, deadline - __clock_now()) / 1e3;
  *timeout = (struct timeval){left / 1000000, left % 1000000};
  return checked(result);
}

/* Negative, with errno set, if the time-out is not valid. */
static nanoseconds deadline_after(const struct timespec *timeout) {
  if (!timeout) return FOREVER;
  if (checked(__pointer_check(timeout, sizeof *timeout)) < 0) return -1;
  if (!is_timespec(*timeout)) return fail(EINVAL);
  return __clock_now() + __deadline(CLOCK_MONOTONIC, timeout);
}

/* Sets the mask for a wait, and says whether that ran a handler, which ends the wait. */
static int is_interrupted_by(const sigset_t *mask, sigset_t *old) {
  sigset_t pending;
  sigpending(&pending);
  sigprocmask(SIG_SETMASK, mask, old);
  return mask && pending.__val[0] & ~mask->__val[0];
}

int ppoll(struct pollfd *entries, nfds_t count, const struct timespec *timeout,
          const sigset_t *mask) {
  nanoseconds deadline = deadline_after(timeout);
  if (deadline < 0) return -1;
  sigset_t old;
  int result = is_interrupted_by(mask, &old) ? -EINTR : __fd_poll(entries, count, deadline);
  sigprocmask(SIG_SETMASK, &old, NULL);
  return checked(result);
}

int pselect(int limit, fd_set *readable, fd_set *writable, fd_set *exceptional,
            const struct timespec *timeout, const sigset_t *mask) {
  nanoseconds deadline = deadline_after(timeout);
  if (deadline < 0) return -1;
  sigset_t old;
  int result = is_interrupted_by(mask, &old)
                   ? -EINTR
                   : __fd_select(limit, readable, writable, exceptional, deadline);
  sigprocmask(SIG_SETMASK, &old, NULL);
  return checked(result);
}

int epoll_create1(int flags) { return checked(__epoll_open(flags)); }
int epoll_create(int size) { return size > 0 ? epoll_create1(0) : fail(EINVAL); }

int epoll_ctl(int set, int operation, int fd, struct epoll_event *event) {
  return checked(__epoll_control(set, operation, fd, event));
}

int epoll_wait(int set, struct epoll_event *events, int most, int timeout) {
  return checked(__epoll_collect(set, events, most, deadline_in(timeout)));
}

int epoll_pwait(int set, struct epoll_event *events, int most, int timeout, const sigset_t *mask) {
  nanoseconds deadline = deadline_in(timeout);
  sigset_t old;
  int result =
      is_interrupted_by(mask, &old) ? -EINTR : __epoll_collect(set, events, most, deadline);
  sigprocmask(SIG_SETMASK, &old, NULL);
  return checked(result);
}
