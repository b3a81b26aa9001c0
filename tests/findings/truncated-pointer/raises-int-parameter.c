// The whole pointer is passed, but the function takes an int.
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

static void show(int *job) { printf("%d\n", *job); }

static void run(int word)
{
    show((void *)(long)word); // expect: truncated-pointer
}

int main(void)
{
    int *job = malloc(sizeof *job);
    *job = 7;
    prepare(65536);
    makecontext(&task, (void (*)(void))run, 1, job);
    swapcontext(&home, &task);
}
