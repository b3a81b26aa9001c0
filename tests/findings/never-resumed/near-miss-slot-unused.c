/* The task ends by giving its slot back, and then yields for the last time. */
#include <ucontext.h>

static struct task {
    enum { UNUSED, READY } state;
    ucontext_t context;
    char stack[65536];
} table[1];
static ucontext_t home;

static void yield(void) { swapcontext(&table[0].context, &home); }

static void work(void) {
    table[0].state = UNUSED;
    yield();
    __builtin_trap();
}

int main(void) {
    getcontext(&table[0].context);
    table[0].context.uc_stack = (stack_t){.ss_sp = table[0].stack, .ss_size = 65536};
    table[0].context.uc_link = &home;
    table[0].state = READY;
    makecontext(&table[0].context, work, 0);
    swapcontext(&home, &table[0].context);
}
