/* musl's <stdlib.h>, and what glibc's has more. */
#pragma once

#include_next <stdlib.h>

int on_exit(void (*)(int, void *), void *);

#if defined(_GNU_SOURCE) || defined(_BSD_SOURCE)
unsigned arc4random(void);
unsigned arc4random_uniform(unsigned);
void arc4random_buf(void *, size_t);
#endif

/* glibc's brings these types along, and programs rely on it. */
#if defined(_GNU_SOURCE) || defined(_BSD_SOURCE) || _XOPEN_SOURCE + 0 >= 500
#include <sys/types.h>
#endif
