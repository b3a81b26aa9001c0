// One frame is larger than the whole stack, though only its top byte is ever written.
#include <stdlib.h>
#include <ucontext.h>

static ucontext_t home, task;

static void prepare(void (*run)(void), void *stack, size_t size)
{
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = stack, .ss_size = size};
    task.uc_link = &home;
    makecontext(&task, run, 0);
}

static void roomy(void)
{
    char buffer[100000]; // expect: stack-overflow
    buffer[sizeof buffer - 1] = 0;
}

static void run(void)
{
    roomy();
}

int main(void)
{
    prepare(run, malloc(16384), 16384);
    swapcontext(&home, &task);
}
