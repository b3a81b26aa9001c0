#include "context.h"

#include <stdint.h>

void context_make(struct context *context, char *stack,
                  size_t size, void (*entry)(void))
{
    /* The stack grows down: `*--sp = x` pushes x. */
    uintptr_t top = (uintptr_t)(stack + size);
    uintptr_t *sp = (uintptr_t *)(top - top % 16);

    *--sp = 0; /* entry's unused return address */
    *--sp = (uintptr_t)entry;
    for (int i = 0; i < 6; i++)
        *--sp = 0; /* rbp, rbx and r12 to r15 */

    context->rsp = sp;
}
