// Both halves are passed and joined.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <ucontext.h>

static ucontext_t home, task;

static void prepare(size_t size)
{
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = malloc(size), .ss_size = size};
    task.uc_link = &home;
}

static void run(unsigned high, unsigned low)
{
    int *job = (int *)((uintptr_t)high << 32 | low);
    printf("%d\n", *job);
}

int main(void)
{
    int *job = malloc(sizeof *job);
    *job = 7;
    prepare(65536);
    makecontext(&task, (void (*)(void))run, 2, (unsigned)((uintptr_t)job >> 32),
                (unsigned)(uintptr_t)job);
    swapcontext(&home, &task);
}
