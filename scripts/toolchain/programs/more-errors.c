/* See errors.c. */
#include <stdio.h>
#define TWICE(x) ((x) + (x))
#if TWICE(1) > 1 && defined(TWICE)
#error this branch is not ready
#endif

typedef struct { int id, id; } task_t;
enum state { READY, READY };
int helper(void);
static int helper(void) { return 1; }
_Static_assert(sizeof(long) == 4, "a long has four bytes");

int main(void) {
  task_t task = 0;
  int count = TWICE(1, 2), list[count] = {1};
  void *any = &task;
  void inner(void) {}
  switch (count) {
  case 1: case 1: case count: break;
  }
  else count++;
  count[0] = *count + any->id;
  count();
  1 = count;
  char *text = "never closed;
  return (task_t)count;
}
#include "missing.h"
