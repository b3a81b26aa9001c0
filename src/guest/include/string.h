/* musl's <string.h>, with glibc's other strerror_r. */
#pragma once

#include_next <string.h>

#ifdef _GNU_SOURCE
char *__gnu_strerror_r(int, char *, size_t);
#define strerror_r __gnu_strerror_r
#endif
