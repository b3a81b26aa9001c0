#include "generator.h"

#include <stdlib.h>
#include <ucontext.h>

struct generator {
    ucontext_t producer; /* where the producer continues */
    ucontext_t caller;   /* where generator_next continues */
    void (*produce)(generator *g, int n);
    int value;
    bool finished;
    char stack[16 * 1024];
};

static void producer(generator *g, int n)
{
    g->produce(g, n);
    g->finished = true; /* and uc_link leads back to the caller */
}

generator *generator_new(void (*produce)(generator *g, int n), int n)
{
    generator *g = calloc(1, sizeof *g);
    g->produce = produce;

    getcontext(&g->producer);
    g->producer.uc_stack.ss_sp = g->stack;
    g->producer.uc_stack.ss_size = sizeof g->stack;
    g->producer.uc_link = &g->caller;
    makecontext(&g->producer, (void (*)(void))producer, 2, g, n);
    return g;
}

bool generator_next(generator *g, int *value)
{
    if (!g->finished)
        swapcontext(&g->caller, &g->producer);
    if (g->finished)
        return false;
    *value = g->value;
    return true;
}

void generator_yield(generator *g, int value)
{
    g->value = value;
    swapcontext(&g->producer, &g->caller);
}
