/* Where wasi-libc and glibc are both right but differ, programs here see what glibc does. */
#include <stdlib.h>
#include <string.h>

#include "../heap.h"
#include "../machine.h"

/* rand: each number is the sum of those 31 and 3 places back. */
enum { HISTORY = 31, SHORT_LAG = 3 };
static unsigned history[HISTORY];
static int oldest = -1;

long random(void) {
  if (oldest < 0) srandom(1);
  unsigned sum = history[(oldest + SHORT_LAG) % HISTORY] += history[oldest];
  oldest = (oldest + 1) % HISTORY;
  return sum >> 1;
}

void srandom(unsigned seed) {
  history[0] = seed ? seed : 1;
  for (int i = 1; i < HISTORY; i++) {
    long long next = 16807LL * (int)history[i - 1] % 2147483647;
    history[i] = next < 0 ? next + 2147483647 : next;
  }
  oldest = 0;
  for (int i = 0; i < 10 * HISTORY; i++) random();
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

/* qsort: a merge sort, so equal elements keep their order. */
struct sort {
  size_t size;
  int (*compare)(const void *, const void *);
  char *scratch;
};

static void merge_sort(const struct sort *sort, char *items, size_t count) {
  if (count < 2) return;
  char *left = items, *middle = items + count / 2 * sort->size, *right = middle;
  char *end = items + count * sort->size, *out = sort->scratch;
  merge_sort(sort, left, count / 2);
  merge_sort(sort, right, count - count / 2);
  for (; left < middle && right < end; out += sort->size) {
    char **smaller = sort->compare(left, right) <= 0 ? &left : &right;
    memcpy(out, *smaller, sort->size);
    *smaller += sort->size;
  }
  memcpy(out, left, middle - left);
  memcpy(items, sort->scratch, right - items);
}

void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  struct sort sort = {size, compare, __allocate_uncounted(count * size, 16)};
  if (!sort.scratch) abort();
  merge_sort(&sort, items, count);
  __wrap_free(sort.scratch);
}
