/* The helper uses rbx, so gcc ends it with leave, which puts rsp back. */
#include <stdlib.h>

static void task(void) {}

static inline void call_on(char *top, void (*function)(void)) {
    __asm__ volatile("movq %0, %%rsp; call *%1" : : "b"(top), "d"(function) : "memory");
}

int main(void) {
    call_on((char *)malloc(65536) + 65536, task);
    exit(0);
}
