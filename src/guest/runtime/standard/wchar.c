/* The string functions of <wchar.h>. */
#include <string.h>
#include <wchar.h>

#include "machine.h"

#define CHARACTER wchar_t
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))
#define STR(name) wcs##name
#define STP(name) wcp##name
#define MEM(name) wmem##name
#include "string-template.h"

wchar_t *wcstok(wchar_t *text, const wchar_t *separators, wchar_t **rest) {
  return next_token(text, separators, rest);
}

wchar_t *wmemmove(wchar_t *to, const wchar_t *from, size_t count) {
  return memmove(to, from, count * sizeof *to);
}

wchar_t *wmemset(wchar_t *to, wchar_t value, size_t count) {
  while (count > 0) to[--count] = value;
  return to;
}

int wmemcmp(const wchar_t *a, const wchar_t *b, size_t count) {
  for (; count > 0; count--, a++, b++)
    if (*a != *b) return ORDER(*a, *b);
  return 0;
}

wchar_t *wmemchr(const wchar_t *text, wchar_t wanted, size_t count) {
  for (; count > 0; count--, text++)
    if (*text == wanted) return (wchar_t *)text;
  return NULL;
}

ALIAS(wmemcpy, wmemmove);
ALIAS(wcswcs, wcsstr);
