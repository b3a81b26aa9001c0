/* A switch that keeps the registers in a struct, and passes a value each way. */
#include <stdio.h>

#include "context.h"

struct context home, *running;
int switches;
static struct context task;
static char stack[32768];

static long sum(long limit) {
  long total = 0;
  while (total < limit) total += swap(&task, &home, total);
  return total;
}

void finished(long result) {
  printf("finished with %ld\n", result);
  swap(&task, &home, -1);
}

int main(void) {
  prepare(&task);
  task.rsp = stack + sizeof stack - 3;
  task.rip = start;
  task.r12 = sum;
  task.r13 = (void *)10;
  for (long given = 0, got = 0; got >= 0; given++) {
    got = swap(&home, &task, given);
    printf("gave %ld, got %ld, home runs: %d\n", given, got, running == &home);
  }
  printf("%d switches\n", switches);
}
