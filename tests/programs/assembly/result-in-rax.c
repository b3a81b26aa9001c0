/* A function that ends without `return` gives what its asm statement left in rax. */
#include <stdio.h>

static unsigned long stack_pointer(void) { asm("movq %rsp, %rax"); }
static int seven(void) { asm("movl $7, %eax"); }
static long twice(long n) { asm("leaq (%rdi,%rdi), %rax"); }

int main(void) {
  char local;
  printf("%d\n", (unsigned long)&local - stack_pointer() < 256);
  printf("%d %ld\n", seven(), twice(21));
}
