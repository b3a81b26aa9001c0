/*
 * A swapcontext and a makecontext of our own.
 *
 * Read switch.S first, and then context.c. Step into context_swap and
 * watch rsp: one instruction moves it to the other stack.
 */
#include <stdio.h>

#include "context.h"

static context home, task;
static char stack[32 * 1024];

static void count(void)
{
    for (int i = 1; i <= 2; i++) {
        printf("task: %d\n", i);
        context_swap(&task, &home);
    }
    puts("task: returning");
}

int main(void)
{
    context_make(&task, stack + sizeof stack, count, &home);
    for (int turn = 1; turn <= 3; turn++) {
        printf("main: turn %d\n", turn);
        context_swap(&home, &task);
    }
    puts("main: done");
    return 0;
}
