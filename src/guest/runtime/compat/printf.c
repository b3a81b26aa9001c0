/*
 * vfprintf, which the whole printf family calls. Most formats go straight to musl. One that glibc
 * reads differently is printed a conversion at a time: %p, which is `(nil)` for null and has no
 * leading zeros; a stray %, which is printed; the lengths L, q and Z; and the flag I.
 */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "machine.h"

/* See src/guest/musl/as-double.h. The second is linked only if the program has a long double. */
int __vfprintf_double(FILE *, const char *, va_list);
int __vfprintf_long_double(FILE *, const char *, va_list) __attribute__((weak));

#define FLAGS "-+ #0'I"
#define NOT_GIVEN (-1)

struct conversion {
  const char *flags, *width, *length, *end;
  char letter;
};

static int is_digit(char c) { return c >= '0' && c <= '9'; }
static int is_one_of(char c, const char *set) { return c && strchr(set, c); }

/* `at` follows a %. */
static struct conversion parse(const char *at) {
  struct conversion it = {.flags = at};
  while (*at < 'a' && is_one_of(*at, FLAGS)) at++;
  for (it.width = at; is_digit(*at) || *at == '.' || *at == '*';) at++;
  for (it.length = at; is_one_of(*at, "lhzjtLqZ") && at < it.length + 2;) at++;
  it.letter = *at;
  it.end = *at ? at + 1 : at;
  return it;
}

static int is_float(char letter) { return is_one_of(letter, "fgeaFGEA"); }
static int is_wide(struct conversion it) {
  return *it.length == 'L' || *it.length == 'q' || (it.length[0] == 'l' && it.length[1] == 'l');
}

static int suits_musl(struct conversion it) {
  if (it.letter == '%') return it.end == it.flags + 1;
  if (memchr(it.flags, 'I', it.width - it.flags)) return 0;
  if (is_one_of(it.letter, "duxioXn")) return !is_one_of(*it.length, "LqZ");
  int length = it.end - 1 - it.length;
  return (length == 0 || (length == 1 && *it.length == 'l' && it.letter != 'm')) &&
         (is_one_of(it.letter, "scm") || is_float(it.letter));
}

static int print(FILE *stream, int is_long_double, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int count = is_long_double ? __vfprintf_long_double(stream, format, arguments)
                             : __vfprintf_double(stream, format, arguments);
  va_end(arguments);
  return count;
}

static int read_number(const char **at, va_list *arguments) {
  if (**at == '*') return ++*at, va_arg(*arguments, int);
  unsigned number = 0;
  while (is_digit(**at)) number = number * 10 + *(*at)++ - '0';
  return number;
}

static void store_count(struct conversion it, void *target, long count) {
  int bytes = it.length[0] == 'n' ? 4 : it.length[0] != 'h' ? 8 : it.length[1] == 'h' ? 1 : 2;
  memcpy(target, &count, bytes);
}

/*
 * wprintf passes a double on as a long double, also in a program that has none of its own. Its bits
 * are moved back by hand, because a cast would add the code for rounding to every program.
 */
static double narrowed(long double number) {
  unsigned __int128 bits = __builtin_bit_cast(unsigned __int128, number);
  unsigned long sign = bits >> 127, fraction = (unsigned long)(bits >> 60) & ((1UL << 52) - 1);
  long exponent = (long)(bits >> 112 & 0x7fff) - 16383 + 1023;
  if (exponent > 0x7ff) exponent = 0x7ff;
  if (exponent < 1) fraction = exponent < -52 ? 0 : (fraction | 1UL << 52) >> (1 - exponent);
  return __builtin_bit_cast(double, sign << 63 | (exponent < 1 ? 0 : exponent << 52) | fraction);
}

static int print_one(FILE *stream, struct conversion it, va_list *arguments) {
  const char *at = it.width;
  int width = read_number(&at, arguments);
  int precision = *at == '.' ? (at++, read_number(&at, arguments)) : NOT_GIVEN;
  char format[sizeof "%-+ #0#*.*hhd"] = "%", *end = format + 1;
  for (const char *flag = "-+ #0"; *flag; flag++)
    if (memchr(it.flags, *flag, it.width - it.flags)) *end++ = *flag;
  char *letter = stpcpy(end, "*.*");

  if (is_float(it.letter)) {
    int is_long = is_wide(it) && __vfprintf_long_double;
    stpcpy(letter, (char[]){'L', it.letter, '\0'} + !is_long);
    if (is_long) return print(stream, 1, format, width, precision, va_arg(*arguments, long double));
    double number =
        is_wide(it) ? narrowed(va_arg(*arguments, long double)) : va_arg(*arguments, double);
    return print(stream, 0, format, width, precision, number);
  }
  if (it.letter == '%') return print(stream, 0, "%%");
  if (it.letter != 'm' && !is_one_of(it.letter, "duxioXscpSC"))
    return print(stream, 0, "%%%.*s", (int)(it.end - it.flags), it.flags);

  long value = it.letter == 'm' ? (long)strerror(errno) : va_arg(*arguments, long);
  if (it.letter == 'p' && value) stpcpy(end, "#*.*lx");
  else if (it.letter == 'p') stpcpy(letter, "s"), value = (long)"(nil)", precision = NOT_GIVEN;
  else if (it.letter == 'm') stpcpy(letter, "s");
  else if (is_one_of(*it.length, "LqZ")) stpcpy(letter, (char[]){'l', it.letter, '\0'});
  else memcpy(letter, it.length, it.end - it.length);
  return print(stream, 0, format, width, precision, value);
}

__attribute__((noinline)) static int print_in_parts(FILE *stream, const char *format,
                                                    va_list arguments) {
  int total = 0;
  while (*format) {
    int count = strcspn(format, "%");
    if (count > 0) {
      count = print(stream, 0, "%.*s", count, format);
      format += count;
    } else {
      struct conversion it = parse(format + 1);
      if (!it.letter) return fail(EINVAL);
      if (it.letter == 'n') store_count(it, va_arg(arguments, void *), total);
      else count = print_one(stream, it, &arguments);
      format = it.end;
    }
    if (count < 0) return count;
    total += count;
  }
  return total;
}

int vfprintf(FILE *stream, const char *format, va_list arguments) {
  for (const char *at = format; (at = strchr(at, '%'));) {
    if (at[1] == 'd' || at[1] == 's') {
      at += 2;
      continue;
    }
    struct conversion it = parse(at + 1);
    /* Numbered arguments cannot be taken one by one. */
    if (it.letter == '$' && is_digit(it.end[-2])) {
      if (!__vfprintf_long_double || !strchr(format, 'L')) break;
      return __vfprintf_long_double(stream, format, arguments);
    }
    if (!suits_musl(it)) return print_in_parts(stream, format, arguments);
    at = it.end;
  }
  return __vfprintf_double(stream, format, arguments);
}
