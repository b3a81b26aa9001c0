/* What the calls that take a signal's number share. */
#pragma once

#include <signal.h>

#include "machine.h"

static inline int is_signal(int signal) { return signal > 0 && signal <= SIGRTMAX; }

/* glibc keeps the two below SIGRTMIN for itself. */
static inline int is_public_signal(int signal) {
  return is_signal(signal) && (signal <= SIGSYS || signal >= SIGRTMIN);
}

static inline unsigned long bit(int signal) { return 1UL << (signal - 1); }

#define PUBLIC_SIGNALS (~(bit(SIGRTMIN - 1) | bit(SIGRTMIN - 2)))

/* Returns 0 or a negative errno. `code` and `value` are for the siginfo_t. */
int __send_signal(int signal, int thread, int code, long value);
