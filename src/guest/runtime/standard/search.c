/* Sorting, searching and linking. */
#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "heap.h"

struct sort {
  size_t size;
  int (*compare)(const void *, const void *);
  int (*compare_with)(const void *, const void *, void *);
  void *argument;
  char *scratch;
};

/* A merge sort, so equal elements keep their order, as they do with glibc. */
static void merge_sort(const struct sort *sort, char *items, size_t count) {
  if (count < 2) return;
  char *left = items, *middle = items + count / 2 * sort->size, *right = middle;
  char *end = items + count * sort->size, *out = sort->scratch;
  merge_sort(sort, left, count / 2);
  merge_sort(sort, right, count - count / 2);
  for (; left < middle && right < end; out += sort->size) {
    int order = sort->compare ? sort->compare(left, right)
                              : sort->compare_with(left, right, sort->argument);
    char **smaller = order <= 0 ? &left : &right;
    memcpy(out, *smaller, sort->size);
    *smaller += sort->size;
  }
  memcpy(out, left, middle - left);
  memcpy(items, sort->scratch, right - items);
}

static void sort_all(struct sort *sort, void *items, size_t count) {
  sort->scratch = __allocate_uncounted(count * sort->size, 16);
  if (!sort->scratch) abort();
  merge_sort(sort, items, count);
  __free_block(sort->scratch);
}

void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  sort_all(&(struct sort){size, .compare = compare}, items, count);
}

void qsort_r(void *items, size_t count, size_t size,
             int (*compare)(const void *, const void *, void *), void *argument) {
  sort_all(&(struct sort){size, .compare_with = compare, .argument = argument}, items, count);
}

void *bsearch(const void *key, const void *items, size_t count, size_t size,
              int (*compare)(const void *, const void *)) {
  for (size_t low = 0, high = count; low < high;) {
    size_t middle = (low + high) / 2;
    int order = compare(key, items + middle * size);
    if (order == 0) return (void *)items + middle * size;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return NULL;
}

struct link {
  struct link *next, *previous;
};

void insque(void *element, void *after) {
  struct link *link = element, *previous = after, *next = previous ? previous->next : NULL;
  *link = (struct link){next, previous};
  if (previous) previous->next = link;
  if (next) next->previous = link;
}

void remque(void *element) {
  struct link *link = element;
  if (link->next) link->next->previous = link->previous;
  if (link->previous) link->previous->next = link->next;
}
