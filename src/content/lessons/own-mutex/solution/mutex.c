#include <assert.h>

#include "thread.h"

/* Returns when the caller owns the mutex. */
void mutex_lock(struct mutex *mutex)
{
    if (mutex->owner) {
        current->state = BLOCKED;
        queue_push(&mutex->waiters, current);
        schedule(); /* It returns as the owner. */
    } else {
        mutex->owner = current;
    }
}

/* Gives the mutex to the thread that has waited
 * longest, if any. The caller keeps running. */
void mutex_unlock(struct mutex *mutex)
{
    assert(mutex->owner == current);
    mutex->owner = queue_pop(&mutex->waiters);
    if (mutex->owner)
        make_ready(mutex->owner);
}
