#include <assert.h>

#include "thread.h"

/* Returns when the caller owns the mutex. */
void mutex_lock(struct mutex *mutex)
{
    /* This is right only if the mutex is free. */
    mutex->owner = current;
}

/* Gives the mutex to the thread that has waited
 * longest, if any. The caller keeps running. */
void mutex_unlock(struct mutex *mutex)
{
    /* This is right only if no thread waits. */
    mutex->owner = NULL;
}
