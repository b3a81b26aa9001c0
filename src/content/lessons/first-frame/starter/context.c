#include "context.h"

#include <stdint.h>

void context_make(struct context *context, char *stack,
                  size_t size, void (*entry)(void))
{
    /* The stack grows down: `*--sp = x` pushes x. */
    uintptr_t top = (uintptr_t)(stack + size);
    uintptr_t *sp = (uintptr_t *)top;

    /* Align the top, and push the first frame. */

    context->rsp = sp;
}
