/* Every header reads this one, so it has the macros that all of glibc's bring along. */
#pragma once

#include_next <features.h>

#if defined(_GNU_SOURCE) && !defined(_LARGEFILE64_SOURCE)
#define _LARGEFILE64_SOURCE 1
#endif

#define __WORDSIZE 64
#define __BEGIN_DECLS
#define __END_DECLS
#define __THROW
#define __P(parameters) parameters
#define __STRING(x) #x
#define __CONCAT(x, y) x##y
#define __always_inline inline __attribute__((__always_inline__))
#define __attribute_maybe_unused__ __attribute__((__unused__))
