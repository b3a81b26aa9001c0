#include <assert.h>
#include <stdlib.h>

#include "thread.h"

enum { STACK_SIZE = 64 * 1024 };

/* Every new thread starts here. */
static void thread_entry(void)
{
    thread_exit(current->function(current->argument));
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

/* Ends the running thread, and wakes its joiner.
 * It never returns. */
void thread_exit(void *result)
{
    current->result = result;
    current->state = FINISHED;
    if (current->joiner)
        make_ready(current->joiner);
    schedule();
}

/* Waits until `thread` has finished, frees it, and
 * returns its result. It is joined only once. */
void *thread_join(struct thread *thread)
{
    if (thread->state != FINISHED) {
        thread->joiner = current;
        current->state = BLOCKED;
        schedule();
    }
    void *result = thread->result;
    free(thread->stack);
    free(thread);
    return result;
}
