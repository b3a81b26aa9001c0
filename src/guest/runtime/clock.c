/* Clocks and sleeping, in virtual time. */
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/times.h>
#include <unistd.h>

#include "machine.h"

/* Every run starts at 2025-01-01 00:00:00 UTC, so that it can be repeated. */
#define START_SECONDS 1735689600L

static int is_clock(clockid_t clock) {
  int thread = thread_of_clock(clock);
  if (clock < 0) return clock == CLOCK_OF_THREAD(thread) && thread && __clock_busy(thread) >= 0;
  return clock <= CLOCK_BOOTTIME;
}

static time_t start_of(clockid_t clock) {
  return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE ? START_SECONDS : 0;
}

nanoseconds __deadline(clockid_t clock, const struct timespec *time) {
  return ((double)time->tv_sec - start_of(clock)) * 1e9 + time->tv_nsec;
}

int clock_gettime(clockid_t clock, struct timespec *time) {
  if (!is_clock(clock)) return fail(EINVAL);
  if (!time) return fail(EFAULT);
  *time = to_timespec(is_cpu_clock(clock) ? __clock_busy(thread_of_clock(clock)) : __clock_now());
  time->tv_sec += start_of(clock);
  return 0;
}

int clock_getres(clockid_t clock, struct timespec *resolution) {
  if (!is_clock(clock)) return fail(EINVAL);
  if (resolution) *resolution = to_timespec(1);
  return 0;
}

int clock_getcpuclockid(pid_t process, clockid_t *clock) {
  if (process != 0 && process != PROCESS_ID) return ESRCH;
  *clock = CLOCK_PROCESS_CPUTIME_ID;
  return 0;
}

int timespec_get(struct timespec *time, int base) {
  return base == TIME_UTC && clock_gettime(CLOCK_REALTIME, time) == 0 ? base : 0;
}

int gettimeofday(struct timeval *time, void *zone) {
  struct timespec now = to_timespec(__clock_now());
  if (time) *time = (struct timeval){START_SECONDS + now.tv_sec, now.tv_nsec / 1000};
  return 0;
}

time_t time(time_t *result) {
  time_t now = START_SECONDS + to_timespec(__clock_now()).tv_sec;
  if (result) *result = now;
  return now;
}

clock_t clock(void) { return (long long)(__clock_busy(0) / 1000); }

clock_t times(struct tms *used) {
  const nanoseconds tick = BILLION / sysconf(_SC_CLK_TCK);
  if (used) *used = (struct tms){.tms_utime = __clock_busy(0) / tick};
  return (long long)(__clock_now() / tick);
}

int getrusage(int who, struct rusage *usage) {
  if (who < RUSAGE_CHILDREN || who > RUSAGE_THREAD) return fail(EINVAL);
  int thread = who == RUSAGE_THREAD ? REGISTER(THREAD) : 0;
  struct timespec busy = to_timespec(who == RUSAGE_CHILDREN ? 0 : __clock_busy(thread));
  *usage = (struct rusage){.ru_utime = {busy.tv_sec, busy.tv_nsec / 1000}};
  return 0;
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *wanted,
                    struct timespec *left) {
  if (clock == CLOCK_THREAD_CPUTIME_ID || !is_clock(clock)) return EINVAL;
  if (clock != CLOCK_REALTIME && clock != CLOCK_MONOTONIC && clock != CLOCK_BOOTTIME) return ENOTSUP;
  if (!wanted) return EFAULT;
  if (!is_timespec(*wanted)) return EINVAL;
  int is_absolute = flags & TIMER_ABSTIME;
  nanoseconds deadline =
      is_absolute ? __deadline(clock, wanted) : __clock_now() + __deadline(CLOCK_MONOTONIC, wanted);
  nanoseconds rest = __sleep_until(deadline);
  if (rest && left && !is_absolute) *left = to_timespec(rest);
  return rest ? EINTR : 0;
}

int nanosleep(const struct timespec *wanted, struct timespec *left) {
  return checked(-clock_nanosleep(CLOCK_MONOTONIC, 0, wanted, left));
}

int usleep(unsigned microseconds) {
  return __sleep_until(__clock_now() + microseconds * 1e3) ? fail(EINTR) : 0;
}

unsigned sleep(unsigned seconds) {
  struct timespec time = {seconds, 0};
  return nanosleep(&time, &time) ? time.tv_sec : 0;
}
