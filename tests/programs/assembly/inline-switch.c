/* A switch that is the whole body of an ordinary function, whose frame gcc makes with rbp. */
#include <stdio.h>

static void *home, *away;
static _Alignas(16) void *stack[4096];

static void hop(void **save, void *load) {
  asm("pushq %rbx; pushq %r12; pushq %r13; pushq %r14; pushq %r15");
  asm("movq %rsp, (%rdi)");
  asm("movq %rsi, %rsp");
  asm("popq %r15; popq %r14; popq %r13; popq %r12; popq %rbx");
}

static void body(void) {
  for (int i = 0;; i++) {
    printf("away %d\n", i);
    hop(&away, home);
  }
}

int main(void) {
  stack[4094] = body; /* Under it are rbp and five more registers. */
  away = &stack[4088];
  for (int i = 0; i < 3; i++) {
    hop(&home, away);
    printf("home %d\n", i);
  }
}
