// setbuf makes printf as costly as it is on stderr.
#include <stdio.h>
#include <ucontext.h>

static ucontext_t home, task;
static struct { char below[16384], stack[8192]; } memory;

static void run(void)
{
    printf("task %d\n", 1); // expect: linux-stack
}

int main(void)
{
    setbuf(stdout, NULL);
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = memory.stack, .ss_size = sizeof memory.stack};
    task.uc_link = &home;
    makecontext(&task, run, 0);
    swapcontext(&home, &task);
    for (int i = 0; i < sizeof memory.below; i++)
        if (memory.below[i]) return 1;
}
