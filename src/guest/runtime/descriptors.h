/* What the calls on descriptors share. */
#pragma once

#include <sys/types.h>

#include "machine.h"

static inline int continuing(size_t done) { return done ? TRANSFER_CONTINUES : 0; }

/* A call that has moved any bytes reports those, and not what stopped it. */
static inline ssize_t total_or_error(size_t done, int last) {
  return done ? (ssize_t)done : checked(last);
}
