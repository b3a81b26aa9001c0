/* <string.h> and <strings.h>. This folder has the parts of libc that musl's package lacks. */
#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "machine.h"

#define CHARACTER char
#define ORDER(a, b) ((unsigned char)(a) - (unsigned char)(b))
#define STR(name) str##name
#define STP(name) stp##name
#define MEM(name) mem##name
#include "string-template.h"

/* The built-in is one instruction that leaves the WebAssembly code. A short loop costs less. */
#define SHORT_COPY 16

void *memcpy(void *to, const void *from, size_t size) {
  if (size > SHORT_COPY) return __builtin_memmove(to, from, size);
#pragma nounroll
  for (size_t i = 0; i < size; i++) ((char *)to)[i] = ((const char *)from)[i];
  return to;
}

void *memmove(void *to, const void *from, size_t size) { return __builtin_memmove(to, from, size); }
void *memset(void *to, int value, size_t size) { return __builtin_memset(to, value, size); }
void *mempcpy(void *to, const void *from, size_t size) { return memcpy(to, from, size) + size; }

void *memccpy(void *to, const void *from, int last, size_t size) {
  const void *found = memchr(from, last, size);
  void *end = mempcpy(to, from, found ? found - from + 1 : size);
  return found ? end : NULL;
}

int memcmp(const void *first, const void *second, size_t size) {
  typedef unsigned long word __attribute__((aligned(1)));
  const char *a = first, *b = second;
  for (; size >= sizeof(word) && *(word *)a == *(word *)b; size -= sizeof(word))
    a += sizeof(word), b += sizeof(word);
  for (; size > 0; size--, a++, b++)
    if (*a != *b) return ORDER(*a, *b);
  return 0;
}

void *memchr(const void *memory, int wanted, size_t size) {
  for (const char *at = memory; size > 0; size--, at++)
    if (*at == (char)wanted) return (void *)at;
  return NULL;
}

void *memrchr(const void *memory, int wanted, size_t size) {
  while (size-- > 0)
    if (((const char *)memory)[size] == (char)wanted) return (void *)memory + size;
  return NULL;
}

void *memmem(const void *memory, size_t size, const void *wanted, size_t length) {
  for (size_t at = 0; length <= size && at <= size - length; at++)
    if (!memcmp(memory + at, wanted, length)) return (void *)memory + at;
  return NULL;
}

char *strchrnul(const char *text, int wanted) {
  while (*text && *text != (char)wanted) text++;
  return (char *)text;
}

char *strtok_r(char *text, const char *separators, char **rest) {
  return next_token(text, separators, rest);
}

char *strtok(char *text, const char *separators) {
  static char *rest;
  return next_token(text, separators, &rest);
}

char *strsep(char **rest, const char *separators) {
  char *text = *rest, *end = text ? strpbrk(text, separators) : NULL;
  if (end) *end++ = '\0';
  *rest = end;
  return text;
}

size_t strlcpy(char *to, const char *from, size_t size) {
  if (size > 0) *(char *)mempcpy(to, from, strnlen(from, size - 1)) = '\0';
  return strlen(from);
}

size_t strlcat(char *to, const char *from, size_t size) {
  size_t length = strnlen(to, size);
  return length + strlcpy(to + length, from, size - length);
}

int strncasecmp(const char *a, const char *b, size_t limit) {
  for (; limit > 0; limit--, a++, b++)
    if (!*a || tolower(*a) != tolower(*b)) return ORDER(tolower(*a), tolower(*b));
  return 0;
}

int strcasecmp(const char *a, const char *b) { return strncasecmp(a, b, -1); }

char *strcasestr(const char *text, const char *wanted) {
  for (size_t length = strlen(wanted); strncasecmp(text, wanted, length); text++)
    if (!*text) return NULL;
  return (char *)text;
}

/* Every locale sorts by bytes. */
int strcoll(const char *a, const char *b) { return strcmp(a, b); }
size_t strxfrm(char *to, const char *from, size_t size) { return strlcpy(to, from, size); }
int strcoll_l(const char *a, const char *b, locale_t locale) { return strcmp(a, b); }
int strcasecmp_l(const char *a, const char *b, locale_t locale) { return strcasecmp(a, b); }
int strncasecmp_l(const char *a, const char *b, size_t limit, locale_t locale) {
  return strncasecmp(a, b, limit);
}
size_t strxfrm_l(char *to, const char *from, size_t size, locale_t locale) {
  return strxfrm(to, from, size);
}

void bcopy(const void *from, void *to, size_t size) { memmove(to, from, size); }
void bzero(void *memory, size_t size) { memset(memory, 0, size); }
int ffs(int bits) { return __builtin_ffs(bits); }
int ffsl(long bits) { return __builtin_ffsl(bits); }
int ffsll(long long bits) { return __builtin_ffsll(bits); }

void swab(const void *from, void *to, ssize_t size) {
  for (const char *pair = from; size >= 2; size -= 2, pair += 2, to += 2)
    memcpy(to, (char[]){pair[1], pair[0]}, 2);
}

ALIAS(bcmp, memcmp);
ALIAS(explicit_bzero, bzero);
ALIAS(index, strchr);
ALIAS(rindex, strrchr);
ALIAS(__stpcpy, stpcpy);
ALIAS(__strchrnul, strchrnul);
