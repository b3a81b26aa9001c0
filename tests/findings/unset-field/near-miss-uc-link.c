// uc_link is set after getcontext.
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

struct task { int id; ucontext_t context; };
static ucontext_t home;
static char stack[65536];

static void run(void) {}

int main(void)
{
    free(memset(malloc(sizeof(struct task)), 0xee, sizeof(struct task)));
    struct task *task = malloc(sizeof *task);
    getcontext(&task->context);
    task->context.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    task->context.uc_link = &home;
    makecontext(&task->context, run, 0);
    swapcontext(&home, &task->context);
}
