/* Nothing switches back to the task. */
#include <stdio.h>
#include <ucontext.h>

static ucontext_t home, task;
static char stack[65536];

static void work(void) {
    swapcontext(&task, &home); // expect: never-resumed
    puts("the second half");
}

int main(void) {
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    task.uc_link = &home;
    makecontext(&task, work, 0);
    swapcontext(&home, &task);
}
