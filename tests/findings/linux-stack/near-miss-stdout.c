// The same stack is enough for a stream that has a buffer.
#include <stdio.h>
#include <ucontext.h>

static ucontext_t home, task;
static struct { char below[16384], stack[8192]; } memory;

static void run(void) { fprintf(stdout, "task %f\n", 1.5); }

int main(void)
{
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = memory.stack, .ss_size = sizeof memory.stack};
    task.uc_link = &home;
    makecontext(&task, run, 0);
    swapcontext(&home, &task);
    for (int i = 0; i < sizeof memory.below; i++)
        if (memory.below[i]) return 1;
}
