/* utask_yield aborts when the stack is all but full, and not before. */
#include <assert.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "utask.h"

enum { STACK_SIZE = 8192 };

static volatile int bytes;

static void on_abort(int number)
{
    (void)number;
    puts(bytes > STACK_SIZE - 512 ? "aborted when nearly full" : "early");
    fflush(stdout);
    _exit(bytes > STACK_SIZE - 512 ? 0 : 1);
}

static void yield_below(int size)
{
    volatile char padding[size]; // expect: stack-low
    padding[0] = 1;
    utask_yield();
    assert(padding[0] == 1);
}

static void creep(void *arg)
{
    (void)arg;
    for (bytes = STACK_SIZE - 1024; bytes < STACK_SIZE; bytes += 16)
        yield_below(bytes);
}

int main(void)
{
    signal(SIGABRT, on_abort);
    utask_initialize(1, STACK_SIZE, 0);
    utask_create(creep, NULL);
    utask_run();
    puts("never aborted");
    return 1;
}
