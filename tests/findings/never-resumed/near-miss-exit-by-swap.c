/* The task ends by switching away for good. */
#include <stdio.h>
#include <ucontext.h>

static ucontext_t home, task;
static char stack[65536];

static void task_exit(void) { swapcontext(&task, &home); }

static void work(void) {
    puts("all of the work");
    task_exit();
}

int main(void) {
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    task.uc_link = &home;
    makecontext(&task, work, 0);
    swapcontext(&home, &task);
}
