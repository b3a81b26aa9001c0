/* What quick-switches.c shares with the machine. src/machine/contexts/quick-switches.ts explains it. */
#pragma once

#include <ucontext.h>

#include "machine.h"

/* Where a context has stopped. */
struct snapshot {
  int ticket, site;
  unsigned stack_pointer, frame;
  int frame_serial, depth;
  /* What Asyncify has unwound. */
  int length, calls[QUICK_MAX_CALL_WORDS + 1];
};

/* A context that waits in swapcontext. It is parked only while `series` is the present one. */
struct parked {
  int series, context, order;
  /* Of its ucontext_t. */
  unsigned address;
  /* The function at the bottom of its stack, or 0 for main. */
  int root;
  unsigned low_water;
  /* The number of the log that has its last entry, and that entry's offset. */
  int logged_in, logged_at;
  struct snapshot at;
};

/* In the log, the next entry follows the last of `from.calls` that is used. */
struct logged_switch {
  int fuel, last_serial, to, resumes_at;
  /* The one that leaves, the ticket that it had before, and whether a later entry is its own too. */
  int context, earlier_ticket, is_replaced;
  struct snapshot from;
};

struct quick_switches {
  unsigned long mask;
  int phase, series, log_number, logged, log_bytes;
  /* The arguments of the swapcontext that is unwinding. */
  unsigned save, enter;
  /* The machine chooses the tickets beforehand, and ends them with a zero. */
  int tickets[QUICK_LOG_LENGTH + 1];
  /* By a site's low bits: the site, and the high half of a ticket that is issued there. */
  int orders[QUICK_SITES][2];
  char log[QUICK_LOG_LENGTH * sizeof(struct logged_switch)];
  /* By a ticket's low bits: the place in `parked` where it may be. */
  unsigned short places[QUICK_TICKETS];
  struct parked parked[QUICK_CONTEXTS];
};

/* Does swapcontext's part of a quick switch. Returns 0 if the machine has to be called instead. */
int __swap_quickly(ucontext_t *save, const ucontext_t *enter);
