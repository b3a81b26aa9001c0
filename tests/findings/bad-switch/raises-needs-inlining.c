/* The helper leaves rsp on the new stack, and then returns. */
#include <stdlib.h>

static void task(void) {}

static inline void call_on(char *top, void (*function)(void)) {
    __asm__ volatile("movq %0, %%rsp; call *%1" : : "c"(top), "d"(function) : "memory");
} // expect: bad-switch

int main(void) {
    call_on((char *)malloc(65536) + 65536, task);
    exit(0);
}
