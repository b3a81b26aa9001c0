/* main gets the rbp of the other context. */
#include <stdio.h>

void hop(void **save, void *load);
__asm__(".globl hop\n"
        "hop:\n"
        "push %rbx; push %r12; push %r13; push %r14; push %r15\n"
        "movq %rsp, (%rdi)\n"
        "movq %rsi, %rsp\n"
        "pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx\n"
        "ret\n" // expect: bad-switch
        "");

static void *home, *away;
static _Alignas(16) void *area[8192];

static void body(void) {
  puts("in the thread");
  hop(&away, home);
}

int main(void) {
  const char *greeting = "back";
  area[8190] = (void *)body;
  hop(&home, &area[8190 - 5]);
  puts(greeting);
}
