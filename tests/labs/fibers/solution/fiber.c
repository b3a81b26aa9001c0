#include <stdlib.h>
#include <ucontext.h>

#include "fiber.h"

enum { MAX_FIBERS = 32, STACK_BYTES = 32768 };

static struct fiber {
    ucontext_t context;
    int has_yielded;
} fibers[MAX_FIBERS];
static ucontext_t scheduler;
static int fiber_count, current;

int fiber_spawn(void (*function)(int), int argument)
{
    struct fiber *fiber = &fibers[fiber_count];
    getcontext(&fiber->context);
    fiber->context.uc_stack.ss_sp = malloc(STACK_BYTES);
    fiber->context.uc_stack.ss_size = STACK_BYTES;
    fiber->context.uc_link = &scheduler;
    makecontext(&fiber->context, (void (*)(void))function, 1, argument);
    fiber->has_yielded = 1;
    return fiber_count++;
}

void fiber_yield(void)
{
    fibers[current].has_yielded = 1;
    swapcontext(&fibers[current].context, &scheduler);
}

static void schedule(void)
{
    for (int ran = 1; ran;) {
        ran = 0;
        for (current = 0; current < fiber_count; current++) {
            if (!fibers[current].has_yielded)
                continue;
            fibers[current].has_yielded = 0;
            ran = 1;
            swapcontext(&scheduler, &fibers[current].context);
        }
    }
}

void fiber_run(void)
{
    schedule();
}

void fiber_run_and_exit(void)
{
    fiber_run();
    exit(0);
}
