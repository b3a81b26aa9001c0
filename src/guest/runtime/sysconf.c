/* The system's options and limits. */
#include <limits.h>
#include <signal.h>
#include <unistd.h>

#include "thread.h"

#define UNLIMITED_OR_ABSENT (-1)

long sysconf(int name) {
  switch (name) {
  case _SC_BARRIERS:
  case _SC_CLOCK_SELECTION:
  case _SC_CPUTIME:
  case _SC_FSYNC:
  case _SC_MAPPED_FILES:
  case _SC_MEMLOCK:
  case _SC_MEMLOCK_RANGE:
  case _SC_MEMORY_PROTECTION:
  case _SC_MONOTONIC_CLOCK:
  case _SC_PRIORITY_SCHEDULING:
  case _SC_READER_WRITER_LOCKS:
  case _SC_REALTIME_SIGNALS:
  case _SC_SEMAPHORES:
  case _SC_SPIN_LOCKS:
  case _SC_THREADS:
  case _SC_THREAD_ATTR_STACKADDR:
  case _SC_THREAD_ATTR_STACKSIZE:
  case _SC_THREAD_CPUTIME:
  case _SC_THREAD_PRIORITY_SCHEDULING:
  case _SC_THREAD_PRIO_INHERIT:
  case _SC_THREAD_PROCESS_SHARED:
  case _SC_THREAD_SAFE_FUNCTIONS:
  case _SC_TIMEOUTS:
  case _SC_TIMERS:
  case _SC_VERSION: return _POSIX_VERSION;
  case _SC_REGEXP:
  case _SC_NPROCESSORS_CONF:
  case _SC_NPROCESSORS_ONLN: return 1;
  case _SC_PAGESIZE: return PAGE_BYTES;
  case _SC_PHYS_PAGES: return PROGRAM_MEMORY / PAGE_BYTES;
  case _SC_AVPHYS_PAGES: return (DATA_START + PROGRAM_MEMORY - REGISTER(BREAK)) / PAGE_BYTES;
  case _SC_LEVEL1_DCACHE_LINESIZE: return 64;
  case _SC_CLK_TCK: return 100;
  case _SC_OPEN_MAX: return getdtablesize();
  case _SC_IOV_MAX: return IOV_MAX;
  case _SC_LINE_MAX: return LINE_MAX;
  case _SC_HOST_NAME_MAX: return HOST_NAME_MAX;
  case _SC_THREAD_THREADS_MAX: return MAX_THREADS;
  case _SC_THREAD_STACK_MIN: return PTHREAD_STACK_MIN;
  case _SC_THREAD_KEYS_MAX: return PTHREAD_KEYS_MAX;
  case _SC_THREAD_DESTRUCTOR_ITERATIONS: return PTHREAD_DESTRUCTOR_ITERATIONS;
  case _SC_SEM_VALUE_MAX: return SEM_VALUE_MAX;
  case _SC_TIMER_MAX: return MAX_TIMERS;
  case _SC_DELAYTIMER_MAX: return DELAYTIMER_MAX;
  case _SC_RTSIG_MAX: return RTSIG_MAX;
  case _SC_SIGSTKSZ: return SIGSTKSZ;
  case _SC_MINSIGSTKSZ: return MINSIGSTKSZ;
  default: return name < 0 || name > _SC_SIGSTKSZ ? fail(EINVAL) : UNLIMITED_OR_ABSENT;
  }
}
