/* The constraints, modifiers and spellings of extended asm. */
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define ASM __asm__ __volatile__
#define QUOTE(text) #text
#define TEXT(text) QUOTE(text)
#define STEP 3
#define CLOBBERS "%rcx", "cc"
#define ADD(suffix, constraint, to, n) asm("add" suffix " %1, %0" : "+m"(to) : constraint(n))

struct pair {
  int first;
  long second;
};
static long table[4] = {10, 20, 30, 40};
static int add_one(int n) { return n + 1; }

int main(void) {
  long a = 7, b = 5, out;
  asm("leaq (%[x],%[y],4), %[sum]" : [sum] "=r"(out) : [x] "r"(a), [y] "r"(b));
  printf("%ld\n", out);

  ASM("movq %1, %%rcx\n\t"
#ifdef STEP
      "addq $" TEXT(STEP) ", %%rcx\n\t"
#endif
      "movq %%rcx, %0"
      : "=g"(out)
      : "g"(a > b ? a : b)
      : CLOBBERS);
  printf("%ld\n", out);

  uint64_t low, high;
  asm("mulq %3" : "=a"(low), "=d"(high) : "%0"(UINT64_MAX), "rm"(b) : "cc");
  printf("%lx %lx\n", low, high);

  struct pair pair = {1, 2};
  asm("movq %c2(%1), %0" : "=&r"(out) : "r"(&pair), "i"(offsetof(struct pair, second)), "m"(pair));
  ADD("l", "ir", pair.first, -4);
  ADD("q", "r", table[b - 4], a);
  printf("%ld %d %ld\n", out, pair.first, table[1]);

  uint16_t word = 0x1234;
  asm("xchgb %b0, %h0" : "+Q"(word));
  _Bool is_less;
  asm("cmpq %2, %1" : "=@ccl"(is_less) : "r"(b), "r"(a));
  printf("%x %d\n", word, is_less);

  double real = 1.5;
  asm("movq %1, %0" : "=r"(low) : "x"(real));
  asm("" : "=r"(real) : "0"(low + (1UL << 52)));
  asm volatile("" : "+r"(a) : : "memory");
  printf("%lx %g %ld\n", low, real, a);

  char text[8] = "";
  void *to = text;
  size_t count = 5;
  asm volatile("rep stosb" : "+D"(to), "+c"(count) : "a"('x') : "memory");
  printf("%s %zu %d\n", text, count, (int)((char *)to - text));

  for (int i = 0; i < 2; i++) {
    int n = 4 + i, factorial;
    asm("{movl $1, %0|mov %0, 1}; again%=: imull %1, %0; decl %1; jnz again%=" : "=&r"(factorial), "+r"(n));
    printf("%d\n", factorial);
  }

  asm("movq %a1, %0" : "=r"(out) : "i"(&table[2]));
  int (*function)(int);
  asm("leaq %P1(%%rip), %0" : "=r"(function) : "i"(add_one));
  printf("%ld %d\n", out, function(1));
}
