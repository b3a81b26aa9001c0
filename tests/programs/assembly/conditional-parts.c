/* #if between the parentheses of an asm statement, and gcc's name for the x87 type. */
#include <stdio.h>

struct __attribute__((packed)) fxsave_slot {
  char padding[6];
  __float80 value;
};

static long add(long a, long b) {
  asm volatile(
#if __x86_64__
      "addq %1, %0"
      : "+d"(a)
      : "b"(b)
      : "cc"
#else
      "addl %1, %0"
      : "+r"(a)
      : "r"(b)
#endif
  );
  return a;
}

static long twice(long a) {
  asm(
#if defined(__i386__)
      "addl %0, %0" : "+r"(a)
#elif defined(__x86_64__)
      "addq %0, %0" : "+c"(a)
#endif
  );
  asm("incq %0;"
#ifdef NEVER
      "incq %0;"
#endif
      : "+r"(a));
  return a;
}

int main(void) { printf("%ld %ld %zu\n", add(40, 2), twice(4), sizeof(struct fxsave_slot)); }
