/* Two threads and main take turns through a switch in a .s file. */
#include <stdio.h>

void hop(void **save, void *load);

static void *home, *saved[2];
static _Alignas(16) void *stacks[2][4096];
static int current;

static void body(void) {
  int id = current;
  for (int round = 0;; round++) {
    printf("thread %d, round %d\n", id, round);
    hop(&saved[id], home);
  }
}

int main(void) {
  for (int i = 0; i < 2; i++) {
    stacks[i][4094] = body; /* The return address, with six registers under it. */
    saved[i] = &stacks[i][4088];
  }
  for (int turn = 0; turn < 6; turn++) {
    current = turn % 2;
    hop(&home, saved[current]);
  }
  puts("done");
}
