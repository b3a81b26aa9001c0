// An int is passed, and the function takes a pointer.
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

static void run(int *job) { printf("%d\n", *job); }

int main(void)
{
    int *job = malloc(sizeof *job);
    *job = 7;
    prepare(65536);
    makecontext(&task, (void (*)(void))run, 1, (int)(long)job); // expect: truncated-pointer
    swapcontext(&home, &task);
}
