/* The other copy of as-double.h's files, in which `long double` has all its 128 bits. */
#include <features.h>

#undef weak_alias
#define weak_alias(old, new)

#pragma redefine_extname vfprintf __vfprintf_long_double
#pragma redefine_extname vfscanf __vfscanf_long_double
#pragma redefine_extname strtof __unused_strtof
#pragma redefine_extname strtod __unused_strtod
#pragma redefine_extname wcstof __unused_wcstof
#pragma redefine_extname wcstod __unused_wcstod
