/* vfscanf, which the whole scanf family calls. It chooses one of musl's two copies. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "heap.h"

/* See src/guest/musl/as-double.h. The second is linked only if the program has a long double. */
int __vfscanf_double(FILE *, const char *, va_list);
int __vfscanf_long_double(FILE *, const char *, va_list) __attribute__((weak));

/* The next conversion's length, if it is L or q. */
static char *next_wide_length(const char *at) {
  while ((at = strchr(at, '%'))) {
    at += 1 + strspn(at + 1, "0123456789$*m");
    if (*at == 'L' || *at == 'q') return (char *)at;
    if (*at == '[' && !(at = strchr(at + (at[1] == '^' ? 2 : 1), ']'))) break;
    if (*at) at++;
  }
  return NULL;
}

int vfscanf(FILE *stream, const char *format, va_list arguments) {
  if (!next_wide_length(format)) return __vfscanf_double(stream, format, arguments);

  /* glibc takes either length for an integer too, where musl wants another. */
  char *copy = __allocate_uncounted(strlen(format) + 1, 16);
  if (!copy) return EOF;
  for (char *at = strcpy(copy, format); (at = next_wide_length(at));)
    *at = at[1] && strchr("diouxXn", at[1]) ? 'l' : 'L';
  int count = __vfscanf_long_double ? __vfscanf_long_double(stream, copy, arguments)
                                    : __vfscanf_double(stream, copy, arguments);
  __free_block(copy);
  return count;
}
