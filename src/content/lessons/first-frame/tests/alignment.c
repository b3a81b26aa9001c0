/* Starts contexts on stacks of awkward sizes, and reads their rsp. */
#include <stdint.h>
#include <stdio.h>

#include "context.h"

static struct context home, task;
static _Alignas(16) char stacks[3][32 * 1024];
uintptr_t first_rsp;

/* An entry that notes rsp before any C code has changed it. */
void probe(void);
__asm__(".text\n"
        "probe:\n"
        "    movq %rsp, first_rsp(%rip)\n"
        "    andq $-16, %rsp\n"
        "    call go_home\n");

void go_home(void)
{
    context_switch(&task, &home);
}

int main(void)
{
    const size_t sizes[] = {32000, 32008, 32013};
    for (int i = 0; i < 3; i++) {
        context_make(&task, stacks[i], sizes[i], probe);
        context_switch(&home, &task);
        if (first_rsp + 8 > (uintptr_t)stacks[i] + sizes[i])
            printf("size %zu: no room for a return address\n", sizes[i]);
        else
            printf("size %zu: rsp %% 16 is %d\n", sizes[i],
                   (int)(first_rsp % 16));
    }
    return 0;
}
