/* POSIX timers. */
#include <pthread.h>
#include <sys/time.h>

#include "signals.h"
#include "thread.h"

#define FIRST_TIMER (ITIMER_PROF + 1)

static struct timer {
  int is_used;
  int has_thread; /* which keeps the slot until it has seen the timer deleted */
  int ticks;      /* counted by the machine, for that thread */
  clockid_t clock;
  struct sigevent event;
} timers[MAX_TIMERS];

static int number_of(const struct timer *timer) { return FIRST_TIMER + (timer - timers); }

static int is_timer(const struct timer *timer) {
  return timer >= timers && timer < timers + MAX_TIMERS && timer->is_used;
}

static void *notify_on_each_tick(void *argument) {
  struct timer *timer = argument;
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, NULL);
  while (timer->is_used) {
    __wait_while(ON_TIMER, timer, &timer->ticks, 0, FOREVER);
    timer->ticks = 0;
    if (timer->is_used) timer->event.sigev_notify_function(timer->event.sigev_value);
  }
  timer->has_thread = 0;
  return NULL;
}

int timer_create(clockid_t clock, struct sigevent *wanted, timer_t *result) {
  struct timer *timer = timers;
  while (timer->is_used || timer->has_thread)
    if (++timer == timers + MAX_TIMERS) return fail(EAGAIN);
  struct sigevent event = wanted ? *wanted : (struct sigevent){{.sival_ptr = timer}, SIGALRM};
  int how = event.sigev_notify, signals = how == SIGEV_SIGNAL || how == SIGEV_THREAD_ID;
  if (signals ? !is_signal(event.sigev_signo) : how != SIGEV_NONE && how != SIGEV_THREAD)
    return fail(EINVAL);
  if (clock_getres(clock, NULL)) return -1;

  if (how == SIGEV_THREAD) {
    pthread_t thread;
    if (pthread_create(&thread, NULL, notify_on_each_tick, timer)) return fail(EAGAIN);
    pthread_detach(thread);
  }
  *timer = (struct timer){1, how == SIGEV_THREAD, 0, clock, event};
  __timer_make(number_of(timer), is_cpu_clock(clock), thread_of_clock(clock),
               signals ? event.sigev_signo : 0,
               (long)event.sigev_value.sival_ptr,
               how == SIGEV_THREAD_ID ? event._sigev_un._tid : 0,
               timer->has_thread ? &timer->ticks : NULL);
  *result = timer;
  return 0;
}

int timer_gettime(timer_t timer, struct itimerspec *setting) {
  if (!is_timer(timer)) return fail(EINVAL);
  int which = number_of(timer);
  if (setting)
    *setting =
        (struct itimerspec){to_timespec(__timer_interval(which)), to_timespec(__timer_left(which))};
  return 0;
}

int timer_settime(timer_t handle, int flags, const struct itimerspec *setting,
                  struct itimerspec *old) {
  if (!setting || !is_timespec(setting->it_value) || !is_timespec(setting->it_interval))
    return fail(EINVAL);
  struct itimerspec wanted = *setting;
  if (timer_gettime(handle, old)) return -1;
  const struct timer *timer = handle;
  nanoseconds value = __deadline(CLOCK_MONOTONIC, &wanted.it_value);
  if (value && flags & TIMER_ABSTIME) {
    struct timespec now;
    clock_gettime(timer->clock, &now);
    value = __deadline(timer->clock, &wanted.it_value) - __deadline(timer->clock, &now);
    value = __builtin_fmax(1, value);
  }
  __timer_set(number_of(timer), value, __deadline(CLOCK_MONOTONIC, &wanted.it_interval));
  return 0;
}

int timer_getoverrun(timer_t timer) {
  return is_timer(timer) ? __timer_overruns(number_of(timer)) : fail(EINVAL);
}

int timer_delete(timer_t handle) {
  struct timer *timer = handle;
  if (!is_timer(timer)) return fail(EINVAL);
  __timer_set(number_of(timer), 0, 0);
  timer->is_used = 0;
  timer->ticks = 1;
  return 0;
}
