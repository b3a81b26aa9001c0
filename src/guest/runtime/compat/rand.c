/* glibc's random numbers, so that a program prints the same ones here. */
#include <stdlib.h>

#include "machine.h"

/*
 * Each number is the sum of those `length` and `lag` places back. The size of the state chooses the
 * kind. The smallest keeps no history, and multiplies instead.
 */
static const struct kind {
  unsigned bytes, length, lag;
} kinds[] = {{8, 1, 0}, {32, 7, 3}, {64, 15, 1}, {128, 31, 3}, {256, 63, 1}};
enum { KINDS = sizeof kinds / sizeof *kinds, DEFAULT_KIND = 3 };

struct generator {
  unsigned short kind, oldest;
  unsigned history[];
};

static struct generator *chosen;

static struct generator *current(void) {
  static unsigned default_state[32];
  if (!chosen) {
    chosen = (struct generator *)default_state;
    chosen->kind = DEFAULT_KIND;
    srandom(1);
  }
  return chosen;
}

long random(void) {
  struct generator *generator = current();
  const struct kind *kind = &kinds[generator->kind];
  unsigned *history = generator->history, oldest = generator->oldest;
  if (!kind->lag) return history[0] = (history[0] * 1103515245 + 12345) & RAND_MAX;
  generator->oldest = (oldest + 1) % kind->length;
  return (history[(oldest + kind->lag) % kind->length] += history[oldest]) >> 1;
}

void srandom(unsigned seed) {
  struct generator *generator = current();
  const struct kind *kind = &kinds[generator->kind];
  generator->history[0] = seed ? seed : 1;
  for (int i = 1; i < kind->length; i++) {
    long next = 16807L * (int)generator->history[i - 1] % RAND_MAX;
    generator->history[i] = next < 0 ? next + RAND_MAX : next;
  }
  generator->oldest = 0;
  for (int i = 0; kind->lag && i < 10 * kind->length; i++) random();
}

char *setstate(char *state) {
  struct generator *old = current(), *wanted = (struct generator *)state;
  if (!wanted || wanted->kind >= KINDS) return fail(EINVAL), NULL;
  chosen = wanted;
  return (char *)old;
}

char *initstate(unsigned seed, char *state, size_t size) {
  int kind = KINDS - 1;
  while (size < kinds[kind].bytes)
    if (--kind < 0) return fail(EINVAL), NULL;
  ((struct generator *)state)->kind = kind;
  char *old = setstate(state);
  srandom(seed);
  return old;
}

int rand(void) { return random(); }
void srand(unsigned seed) { srandom(seed); }

int rand_r(unsigned *seed) {
  int result = 0;
  for (int part = 0; part < 3; part++) {
    *seed = *seed * 1103515245 + 12345;
    result = result << 10 ^ (*seed >> 16) % (part ? 1024 : 2048);
  }
  return result;
}
