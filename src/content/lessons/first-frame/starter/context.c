#include "context.h"

#include <stdint.h>

void context_make(struct context *context, char *stack, size_t size,
                  void (*entry)(void))
{
    /* The stack grows down from here. `*--sp = word` is a push. */
    uintptr_t top = (uintptr_t)(stack + size);
    uintptr_t *sp = (uintptr_t *)top;

    /* Align the top, and push the words of the first frame. */

    context->rsp = sp;
}
