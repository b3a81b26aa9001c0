#include <stdint.h>

#include "context.h"

void context_start(void);

/* What context_swap leaves on a stack, from the lowest address up. */
struct saved {
    void *r15, *r14, *r13, *r12, *rbx, *rbp, *return_address;
};

/* Makes a new stack look as if it had called context_swap. */
void context_make(context *new, void *stack_end, void (*function)(void),
                  context *link)
{
    /* Before a call, rsp must be a multiple of 16. */
    uintptr_t top = (uintptr_t)stack_end & ~(uintptr_t)15;
    struct saved *saved = (struct saved *)top - 1;
    *saved = (struct saved){
        .r12 = function,
        .r13 = link,
        .return_address = context_start,
    };
    new->rsp = saved;
}
