#include <stdio.h>

#include "thread.h"

static struct mutex lock;
static int balance;

static void *deposit(void *unused)
{
    mutex_lock(&lock);
    int before = balance;
    thread_yield(); /* as if it waited for a disk */
    balance = before + 10;
    printf("%s: %d + 10 = %d\n", current->name, before, balance);
    mutex_unlock(&lock);
    return NULL;
}

int main(void)
{
    struct thread *alice = thread_create("alice", deposit, NULL);
    struct thread *bob = thread_create("bob", deposit, NULL);
    struct thread *carol = thread_create("carol", deposit, NULL);
    thread_join(alice);
    thread_join(bob);
    thread_join(carol);
    printf("the balance is %d\n", balance);
    return 0;
}
