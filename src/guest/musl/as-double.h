/*
 * musl converts all numbers to and from text as `long double`, which takes 8 KB of stack and is
 * slow without the hardware. So those files are compiled twice. In this copy, which serves float
 * and double, `long double` has 64 bits. runtime/compat/printf.c and scanf.c choose the copy.
 */
#include <features.h>

#undef weak_alias
#define weak_alias(old, new)

#pragma redefine_extname vfprintf __vfprintf_double
#pragma redefine_extname vfscanf __vfscanf_double
#pragma redefine_extname __floatscan __floatscan_double
#pragma redefine_extname strtold __unused_strtold
#pragma redefine_extname wcstold __unused_wcstold

#pragma redefine_extname copysignl copysign
#pragma redefine_extname fabsl fabs
#pragma redefine_extname fmodl fmod
#pragma redefine_extname frexpl frexp
#pragma redefine_extname scalbnl scalbn
