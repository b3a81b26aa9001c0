#ifndef CONTEXT_H
#define CONTEXT_H

#include <stddef.h>

/* A suspended context. Its other registers are on
 * its own stack. */
struct context {
    void *rsp;
};

/* Saves this context in `from`, and resumes `to`. */
void context_switch(struct context *from,
                    struct context *to);

/* Prepares a context that starts at `entry`, which
 * must not return. `stack` is the lowest address. */
void context_make(struct context *context, char *stack,
                  size_t size, void (*entry)(void));

#endif
