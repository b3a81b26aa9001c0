#include <assert.h>

#include "thread.h"

/* main is a thread too. It already has a stack, and it is running. */
static struct thread main_thread = {.name = "main", .state = RUNNING};

struct thread *current = &main_thread;
static struct queue ready;

/* Adds a thread at the tail. */
void queue_push(struct queue *queue, struct thread *thread)
{
    thread->next = NULL;
    if (queue->head)
        queue->tail->next = thread;
    else
        queue->head = thread;
    queue->tail = thread;
}

/* Removes the thread at the head and returns it, or returns NULL. */
struct thread *queue_pop(struct queue *queue)
{
    struct thread *thread = queue->head;
    if (thread)
        queue->head = thread->next;
    return thread;
}

void make_ready(struct thread *thread)
{
    thread->state = READY;
    queue_push(&ready, thread);
}

/* Switches to the next ready thread. The caller runs again only after
 * someone has called make_ready for it. */
void schedule(void)
{
    assert(ready.head && "deadlock: no thread is ready");
    struct thread *previous = current;
    current = queue_pop(&ready);
    current->state = RUNNING;
    context_switch(&previous->context, &current->context);
}

/* Lets every thread that is ready have a turn first. */
void thread_yield(void)
{
    make_ready(current);
    schedule();
}
