/* Variables that are tied to a register. */
#include <stdio.h>

register char *stack_pointer asm("rsp");

static long combine(long a, long b) {
  register long first asm("r12") = a;
  register long second __asm__("%r10") = b;
  register long result asm("r8");
  asm("leaq (%%r12,%%r10,8), %%r8" : "=r"(result) : "r"(first), "r"(second));
  return result;
}

static char *deeper(void) {
  char room[256];
  snprintf(room, sizeof room, "deeper");
  puts(room);
  register char *sp asm("rsp");
  return sp;
}

int main(void) {
  printf("%ld\n", combine(1, 5));
  char local;
  char *here = stack_pointer;
  printf("%d %d\n", here <= &local && &local - here < 256, here - deeper() >= 256);
}
