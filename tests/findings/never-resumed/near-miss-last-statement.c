/* The task has nothing left to do after its last switch. */
#include <stdio.h>
#include <ucontext.h>

static ucontext_t home, task;
static char stack[65536];

static void work(void) {
    puts("all of the work");
    swapcontext(&task, &home);
}

int main(void) {
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    task.uc_link = &home;
    makecontext(&task, work, 0);
    swapcontext(&home, &task);
}
