/* The task ends in a function that is called delete, not exit. */
#include <stdio.h>
#include <ucontext.h>

static ucontext_t home, task;
static char stack[65536];

static void delete_task(void) { swapcontext(&task, &home); }

static void work(void) {
    puts("all of the work");
    delete_task();
    puts("not reached");
}

int main(void) {
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    task.uc_link = &home;
    makecontext(&task, work, 0);
    swapcontext(&home, &task);
}
