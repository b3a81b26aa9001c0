/* eventfd and timerfd. */
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "machine.h"

int eventfd(unsigned value, int flags) { return checked(__counter_open(value, flags, 0)); }
int eventfd_read(int fd, eventfd_t *value) { return read(fd, value, sizeof *value) < 0 ? -1 : 0; }
int eventfd_write(int fd, eventfd_t value) { return write(fd, &value, sizeof value) < 0 ? -1 : 0; }

int timerfd_create(int clock, int flags) {
  if (is_cpu_clock(clock) || clock_getres(clock, NULL)) return fail(EINVAL);
  return checked(__counter_open(0, flags, 1));
}

int timerfd_gettime(int fd, struct itimerspec *setting) {
  nanoseconds left = __counter_time_left(fd);
  if (left < 0) return fail(-left);
  if (setting)
    *setting = (struct itimerspec){to_timespec(__counter_interval(fd)), to_timespec(left)};
  return 0;
}

int timerfd_settime(int fd, int flags, const struct itimerspec *setting, struct itimerspec *old) {
  if (!setting) return fail(EFAULT);
  struct itimerspec wanted = *setting;
  if (!is_timespec(wanted.it_value) || !is_timespec(wanted.it_interval)) return fail(EINVAL);
  if (timerfd_gettime(fd, old)) return -1;
  nanoseconds due = __deadline(CLOCK_MONOTONIC, &wanted.it_value);
  /* The clocks start decades apart, so a time tells which one it is on. */
  nanoseconds by_date = __deadline(CLOCK_REALTIME, &wanted.it_value);
  if (!due) due = FOREVER;
  else if (!(flags & TFD_TIMER_ABSTIME)) due += __clock_now();
  else if (by_date > -due) due = by_date;
  return checked(__counter_set_timer(fd, due, __deadline(CLOCK_MONOTONIC, &wanted.it_interval)));
}
