/* Interval timers and alarms. */
#include <sys/time.h>
#include <unistd.h>

#include "machine.h"

static nanoseconds from_timeval(struct timeval time) {
  return time.tv_sec * 1e9 + time.tv_usec * 1e3;
}
static int is_timeval(struct timeval time) {
  return time.tv_sec >= 0 && time.tv_usec >= 0 && time.tv_usec < 1000000;
}

static struct timeval to_timeval(nanoseconds time) {
  long long microseconds = __builtin_ceil(time / 1000);
  return (struct timeval){microseconds / 1000000, microseconds % 1000000};
}

int getitimer(int which, struct itimerval *timer) {
  if (which < ITIMER_REAL || which > ITIMER_PROF) return fail(EINVAL);
  if (timer)
    *timer =
        (struct itimerval){to_timeval(__timer_interval(which)), to_timeval(__timer_left(which))};
  return 0;
}

int setitimer(int which, const struct itimerval *timer, struct itimerval *old) {
  struct itimerval wanted = timer ? *timer : (struct itimerval){0};
  if (!is_timeval(wanted.it_value) || !is_timeval(wanted.it_interval)) return fail(EINVAL);
  if (getitimer(which, old)) return -1;
  __timer_set(which, from_timeval(wanted.it_value), from_timeval(wanted.it_interval));
  return 0;
}

unsigned alarm(unsigned seconds) {
  nanoseconds left = __timer_left(ITIMER_REAL);
  __timer_set(ITIMER_REAL, seconds * 1e9, 0);
  return left ? __builtin_fmax(1, left / 1e9 + 0.5) : 0;
}

unsigned ualarm(unsigned microseconds, unsigned interval) {
  nanoseconds left = __timer_left(ITIMER_REAL);
  __timer_set(ITIMER_REAL, microseconds * 1e3, interval * 1e3);
  return left / 1000;
}
