// The block from malloc has old data where uc_link is.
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
    makecontext(&task->context, run, 0); // expect: unset-field
    swapcontext(&home, &task->context);
}
