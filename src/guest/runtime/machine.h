/*
 * What the runtime knows of the machine. The build generates abi.h from
 * src/abi: the addresses and limits in capitals, and a __name for each host call.
 *
 * The runtime has no steps in it, so no signal or other thread can run between
 * two of its statements: it needs no locks.
 */
#pragma once

#include <errno.h>
#include <stddef.h>
#include <time.h>

#include "abi.h"

#define EXPORT(name) __attribute__((export_name(#name)))
#define ALIAS(name, original) extern __typeof__(original) name __attribute__((alias(#original)))
#define REGISTER(name) (*(volatile int *)REGISTER_##name)

/*
 * Only the low half of a pointer says where it leads. The high half makes it look as it would on
 * Linux, and a program may have lost it in an int. So addresses are compared without it.
 */
static inline unsigned address_of(const volatile void *pointer) { return (size_t)pointer; }
static inline void *heap_pointer(unsigned address) {
  return (void *)((size_t)HEAP_HIGH_HALF << 32 | address);
}

/* The top of every frame of the user's. */
struct frame_record {
  int guard, site;
  unsigned caller;
  int serial;
};

static inline const struct frame_record *record_at(unsigned address) {
  return (void *)(size_t)address;
}

/* Virtual nanoseconds since the program started. */
typedef double nanoseconds;
#define FOREVER __builtin_inf()

/* When, on the machine's clock, `clock` will show `time`. */
nanoseconds __deadline(clockid_t clock, const struct timespec *time);

#define BILLION 1000000000L

static inline struct timespec to_timespec(nanoseconds time) {
  return (struct timespec){(long long)time / BILLION, (long long)time % BILLION};
}

/* Programs often add to tv_nsec and forget to carry. A deadline may be null, or long past. */
static inline int is_deadline(const struct timespec *until) {
  return !until || (until->tv_nsec >= 0 && until->tv_nsec < BILLION);
}

static inline int is_timespec(struct timespec time) {
  return time.tv_sec >= 0 && is_deadline(&time);
}

static inline int is_cpu_clock(clockid_t clock) {
  return clock < 0 || clock == CLOCK_PROCESS_CPUTIME_ID || clock == CLOCK_THREAD_CPUTIME_ID;
}

/* Linux's number for the clock of a thread's processor time. */
#define CLOCK_OF_THREAD(id) (~(id) * 8 | 6)

/* The thread whose processor time a clock counts, or 0. */
static inline int thread_of_clock(clockid_t clock) {
  return clock < 0 ? ~(clock >> 3) : clock == CLOCK_THREAD_CPUTIME_ID ? REGISTER(THREAD) : 0;
}

static inline int fail(int error) {
  errno = error;
  return -1;
}

/* The machine reports an error as a negative errno. */
static inline int checked(int result) { return result < 0 ? fail(-result) : result; }
