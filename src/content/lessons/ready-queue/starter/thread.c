#include <assert.h>
#include <stdlib.h>

#include "thread.h"

enum { STACK_SIZE = 64 * 1024 };

/* Every new thread starts here. */
static void thread_entry(void)
{
    current->function(current->argument);
    current->state = FINISHED;
    schedule(); /* It is in no queue now. */
    assert(!"a finished thread ran again");
}

struct thread *thread_create(const char *name,
                             void *(*function)(void *),
                             void *argument)
{
    struct thread *thread = malloc(sizeof *thread);
    char *stack = malloc(STACK_SIZE);
    assert(thread && stack);
    *thread = (struct thread){
        .name = name,
        .function = function,
        .argument = argument,
        .stack = stack,
    };
    context_make(&thread->context, stack, STACK_SIZE,
                 thread_entry);
    make_ready(thread);
    return thread;
}
