/* Assembly outside functions and in naked ones shares labels, and reaches static C. */
#include <stdio.h>

static int only_for_assembly = 5;
static int __attribute__((unused)) triple(int n) { return 3 * n; }

long twice(long), local_label(void);
extern long total;
int renamed(int) __asm__("other_name");
int other_name_user(int n) { return renamed(n); }

__asm__(".text\n"
        ".globl twice\n"
        "twice:\n"
        "  leaq (%rdi,%rdi), %rax\n");
__asm__("  addq %rax, total(%rip)\n"
        "  ret\n"
        ".macro give value\n  movq $\\value, %rax\n.endm\n"
        ".data\n"
        "total: .quad 1\n"
        ".text");

#define DEFINE(name, body) __asm__(#name ": " body "; ret")
DEFINE(local_label, "movl only_for_assembly(%rip), %edi; jmp triple");
DEFINE(other_name, "leal 1(%rdi), %eax");

__attribute__((naked)) static long difference(long a, long b) {
  __asm__("movq %rdi, %rax");
  __asm__("subq %rsi, %rax\n\
           ret");
}

__attribute__((naked)) long answer(void) { __asm__("give 21; movq %rax, %rdi; jmp twice"); }

int main(void) {
  printf("%ld\n", twice(4));
  printf("%ld\n", answer());
  long (*pointer)(long, long) = difference;
  printf("%ld %ld %ld\n", difference(9, 2), pointer(2, 9), total);
  printf("%d %d\n", (int)local_label(), other_name_user(1));
}
