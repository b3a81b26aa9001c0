/* musl's <stdlib.h>, and what glibc's has more. */
#pragma once

#include_next <stdlib.h>

int on_exit(void (*)(int, void *), void *);

/* glibc's brings these types along, and programs rely on it. */
#if defined(_GNU_SOURCE) || defined(_BSD_SOURCE) || _XOPEN_SOURCE + 0 >= 500
#include <sys/types.h>
#endif
