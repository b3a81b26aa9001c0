// main makes the first call, so the task does not pay for the lookup.
#include <ucontext.h>
#include <unistd.h>

static ucontext_t home, task;
static struct { char below[16384], stack[1024]; } memory;

static void run(void) { usleep(1); }

int main(void)
{
    usleep(1);
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = memory.stack, .ss_size = sizeof memory.stack};
    task.uc_link = &home;
    makecontext(&task, run, 0);
    swapcontext(&home, &task);
    for (int i = 0; i < sizeof memory.below; i++)
        if (memory.below[i]) return 1;
}
