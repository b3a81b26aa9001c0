#include <assert.h>

#include "thread.h"

/* main is a thread too. It already has a stack. */
static struct thread main_thread = {
    .name = "main",
    .state = RUNNING,
};

struct thread *current = &main_thread;
static struct queue ready;

/* Adds a thread at the tail. */
void queue_push(struct queue *queue,
                struct thread *thread)
{
    /* An empty queue needs a head too. */
}

/* Removes and returns the head, or returns NULL. */
struct thread *queue_pop(struct queue *queue)
{
    return NULL;
}

void make_ready(struct thread *thread)
{
    thread->state = READY;
    queue_push(&ready, thread);
}

/* Switches to the next ready thread. The caller runs
 * again only after a make_ready for it. */
void schedule(void)
{
    assert(ready.head && "deadlock: none is ready");
    struct thread *previous = current;
    /* Make the first ready thread `current`, and
     * mark it as RUNNING. */
    context_switch(&previous->context,
                   &current->context);
}

/* Lets every ready thread have a turn first. */
void thread_yield(void)
{
    /* Two calls are enough. */
}
