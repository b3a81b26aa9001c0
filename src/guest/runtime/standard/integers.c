/* The integer functions of <stdlib.h>, <inttypes.h> and <math.h>. */
#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "machine.h"

enum { NO_DIGIT = 36 };

static int digit_value(char c) {
  return isdigit(c) ? c - '0' : isalpha(c) ? tolower(c) - 'a' + 10 : NO_DIGIT;
}

static unsigned long parse(const char *text, char **end, int base, int is_signed) {
  if (base < 0 || base == 1 || base > NO_DIGIT) {
    errno = EINVAL;
    return 0;
  }
  const char *at = text;
  while (isspace(*at)) at++;
  int is_negative = *at == '-';
  if (*at == '-' || *at == '+') at++;
  if ((base == 0 || base == 16) && *at == '0' && tolower(at[1]) == 'x' && isxdigit(at[2]))
    base = 16, at += 2;
  if (base == 0) base = *at == '0' ? 8 : 10;

  unsigned long limit = is_signed ? (unsigned long)LONG_MAX + is_negative : ULONG_MAX;
  unsigned long value = 0, last_that_fits = limit / base;
  int is_too_large = 0;
  const char *first_digit = at;
  for (int digit; (digit = digit_value(*at)) < base; at++) {
    is_too_large |= value > last_that_fits || value * base > limit - digit;
    value = value * base + digit;
  }
  if (end) *end = (char *)(at > first_digit ? at : text);
  if (!is_too_large) return is_negative ? -value : value;
  errno = ERANGE;
  return limit;
}

long strtol(const char *text, char **end, int base) { return parse(text, end, base, 1); }
long long strtoll(const char *text, char **end, int base) { return parse(text, end, base, 1); }
intmax_t strtoimax(const char *text, char **end, int base) { return parse(text, end, base, 1); }
unsigned long strtoul(const char *text, char **end, int base) { return parse(text, end, base, 0); }
uintmax_t strtoumax(const char *text, char **end, int base) { return parse(text, end, base, 0); }
unsigned long long strtoull(const char *text, char **end, int base) {
  return parse(text, end, base, 0);
}

int atoi(const char *text) { return strtol(text, NULL, 10); }
long atol(const char *text) { return strtol(text, NULL, 10); }
long long atoll(const char *text) { return strtol(text, NULL, 10); }

#define DEFINE_ABS_AND_DIV(prefix, type)                                                           \
  type prefix##abs(type n) { return n < 0 ? -(unsigned long)n : n; }                               \
  prefix##div_t prefix##div(type a, type b) { return (prefix##div_t){a / b, a % b}; }

DEFINE_ABS_AND_DIV(, int)
DEFINE_ABS_AND_DIV(l, long)
DEFINE_ABS_AND_DIV(ll, long long)
DEFINE_ABS_AND_DIV(imax, intmax_t)

long lrint(double x) { return llrint(x); }
long lrintf(float x) { return llrintf(x); }
long lrintl(long double x) { return llrintl(x); }
