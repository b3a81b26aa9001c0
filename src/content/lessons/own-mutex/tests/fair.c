/* main unlocks and locks again at once, while two threads wait. */
#include <stdio.h>

#include "thread.h"

static struct mutex lock;

static void *visit(void *unused)
{
    mutex_lock(&lock);
    printf("%s has the mutex\n", current->name);
    mutex_unlock(&lock);
    return NULL;
}

int main(void)
{
    mutex_lock(&lock);
    struct thread *alice = thread_create("alice", visit, NULL);
    struct thread *bob = thread_create("bob", visit, NULL);
    for (int turn = 0; turn < 10; turn++)
        thread_yield(); /* Only the first of these should switch. */
    puts("main unlocks");
    mutex_unlock(&lock);

    visit(NULL);
    thread_join(alice);
    thread_join(bob);
    return 0;
}
