/* What a program can ask about the system that it runs on. */
#include <sched.h>
#include <stdarg.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "signals.h"

int sched_yield(void) { return __thread_yield(); }
int pthread_yield(void) { return sched_yield(); }
pid_t gettid(void) { return REGISTER(THREAD); }
pid_t getpid(void) { return PROCESS_ID; }
pid_t getppid(void) { return 1; }
uid_t getuid(void) { return USER_ID; }
uid_t geteuid(void) { return getuid(); }
gid_t getgid(void) { return getuid(); }
gid_t getegid(void) { return getuid(); }
pid_t getpgrp(void) { return getpid(); }
int getpagesize(void) { return PAGE_BYTES; }
int sched_getcpu(void) { return 0; }

int sched_getaffinity(pid_t process, size_t size, cpu_set_t *set) {
  CPU_ZERO(set);
  CPU_SET(0, set);
  return 0;
}

int sched_setaffinity(pid_t process, size_t size, const cpu_set_t *set) {
  return CPU_ISSET(0, set) ? 0 : fail(EINVAL);
}

int sched_get_priority_min(int policy) { return policy == SCHED_OTHER ? 0 : 1; }
int sched_get_priority_max(int policy) { return policy == SCHED_OTHER ? 0 : 99; }
int sched_getscheduler(pid_t process) { return SCHED_OTHER; }
int sched_getparam(pid_t process, struct sched_param *result) { return result->sched_priority = 0; }

/* As for any user without privileges. */
int sched_setscheduler(pid_t process, int policy, const struct sched_param *wanted) {
  int priority = wanted->sched_priority;
  if (priority < sched_get_priority_min(policy) || priority > sched_get_priority_max(policy))
    return fail(EINVAL);
  return policy == SCHED_OTHER ? 0 : fail(EPERM);
}

static struct rlimit descriptor_limit = {MAX_DESCRIPTORS, MAX_DESCRIPTORS};
static struct rlimit core_limit = {0, RLIM_INFINITY};

int getdtablesize(void) { return descriptor_limit.rlim_cur; }

int getrlimit(int resource, struct rlimit *limit) {
  rlim_t fixed = resource == RLIMIT_STACK ? MAIN_STACK_BYTES : RLIM_INFINITY;
  *limit = resource == RLIMIT_NOFILE ? descriptor_limit
           : resource == RLIMIT_CORE ? core_limit
                                     : (struct rlimit){fixed, fixed};
  return 0;
}

int setrlimit(int resource, const struct rlimit *wanted) {
  struct rlimit old, new = *wanted;
  getrlimit(resource, &old);
  if (new.rlim_cur > new.rlim_max) return fail(EINVAL);
  if (resource != RLIMIT_NOFILE && resource != RLIMIT_CORE) {
    if (new.rlim_cur == old.rlim_cur) return 0;
    __limit_refused();
    return fail(EPERM);
  }
  /* Linux's own hard limit is higher than ours, so naming a higher one is no mistake. */
  if (resource == RLIMIT_NOFILE && new.rlim_max > MAX_DESCRIPTORS) new.rlim_max = MAX_DESCRIPTORS;
  if (new.rlim_cur > old.rlim_max || new.rlim_max > old.rlim_max) return fail(EPERM);
  *(resource == RLIMIT_NOFILE ? &descriptor_limit : &core_limit) = new;
  __fd_set_limit(descriptor_limit.rlim_cur);
  return 0;
}

int tgkill(pid_t process, pid_t thread, int signal) {
  return process == getpid() ? checked(__send_signal(signal, thread, SI_TKILL, 0)) : fail(ESRCH);
}

static int tgkill_with(va_list arguments) {
  pid_t process = va_arg(arguments, pid_t), thread = va_arg(arguments, pid_t);
  return tgkill(process, thread, va_arg(arguments, int));
}

long syscall(long number, ...) {
  va_list rest;
  va_start(rest, number);
  switch (number) {
  case SYS_tgkill: return tgkill_with(rest);
  case SYS_gettid: return gettid();
  case SYS_getpid: return getpid();
  case SYS_sched_yield: return sched_yield();
  default: return fail(ENOSYS);
  }
}
