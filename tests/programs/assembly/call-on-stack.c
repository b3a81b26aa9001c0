/* A function is called on another stack, from the end of a function and from the middle of one. */
#include <stdio.h>

static _Alignas(16) char area[65536];

static long body(long n) {
  char local;
  printf("%ld, on the other stack: %d\n", n, &local >= area && &local < area + sizeof area);
  return n + 1;
}

static void call_last(void *top, void *function, long argument) {
  asm volatile("movq %%rsp, -16(%0); leaq -32(%0), %%rsp; movq %2, %%rdi; call *%1\n"
               "movq -16(%0), %%rsp"
               :
               : "b"(top), "d"(function), "a"(argument)
               : "memory");
}

static long call_between(void *top, long argument) {
  long result;
  puts("before");
  asm volatile("movq %%rsp, %%rbx\n"
               "movq %2, %%rsp\n"
               "call body\n"
               "movq %%rbx, %%rsp"
               : "=a"(result), "+D"(argument)
               : "r"(top)
               : "rbx", "rcx", "rdx", "rsi", "r8", "r9", "r10", "r11", "memory");
  puts("after");
  return result;
}

int main(void) {
  call_last(area + sizeof area, body, 5);
  body(call_between(area + sizeof area, 6));
}
