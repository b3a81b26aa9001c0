/* A scheduler with only one thread switches from it to itself. */
#include <stdio.h>
#include <stdlib.h>

#include "context.h"

void context_start(struct context *from, char *top, void (*entry)(void));

static struct context home, alone;
static _Alignas(16) char stack[32 * 1024];

static void task(void)
{
    puts("task: before");
    context_switch(&alone, &alone);
    puts("task: after");
    context_switch(&alone, &home);
    exit(1);
}

int main(void)
{
    context_start(&home, stack + sizeof stack, task);
    puts("main: done");
    return 0;
}
