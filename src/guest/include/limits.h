/* The limits that glibc defines, and not those that it leaves to sysconf or to the program. */
#pragma once

#include_next <limits.h>

#undef ARG_MAX
#undef PAGESIZE
#undef PAGE_SIZE
#undef HOST_NAME_MAX
#undef LINE_MAX
#undef PTHREAD_STACK_MIN
#define HOST_NAME_MAX 64
#define LINE_MAX 2048
#define PTHREAD_STACK_MIN 16384
#define RTSIG_MAX 32
