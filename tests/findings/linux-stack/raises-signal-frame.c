// Linux's frame for a signal holds every vector register.
#include <signal.h>
#include <ucontext.h>

static ucontext_t home, task;
static struct { char below[16384], stack[2560]; } memory;

static void on_signal(int signal) {}

static void run(void)
{
    raise(SIGUSR1); // expect: linux-stack
}

int main(void)
{
    signal(SIGUSR1, on_signal);
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = memory.stack, .ss_size = sizeof memory.stack};
    task.uc_link = &home;
    makecontext(&task, run, 0);
    swapcontext(&home, &task);
    for (int i = 0; i < sizeof memory.below; i++)
        if (memory.below[i]) return 1;
}
