/* musl's <unistd.h>, and what glibc's has more. */
#pragma once

#include_next <unistd.h>

#define __NEED_socklen_t
#include <bits/alltypes.h>

#define _SC_LEVEL1_DCACHE_LINESIZE 190

#ifdef _GNU_SOURCE
#define TEMP_FAILURE_RETRY(call)                                                                   \
  ({                                                                                               \
    long __result;                                                                                 \
    do __result = (long)(call);                                                                    \
    while (__result == -1 && errno == EINTR);                                                      \
    __result;                                                                                      \
  })
#endif
