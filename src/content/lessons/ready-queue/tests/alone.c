/* The queue becomes empty, and is then used again. */
#include <stdio.h>

#include "thread.h"

static void report(void)
{
    printf("%s is %s\n", current->name,
           current->state == RUNNING ? "RUNNING" : "not RUNNING");
}

static void *child(void *unused)
{
    report();
    return NULL;
}

static void *parent(void *unused)
{
    thread_create("child", child, NULL);
    report();
    return NULL;
}

int main(void)
{
    thread_yield(); /* No other thread exists. */
    report();
    thread_create("parent", parent, NULL);
    for (int turn = 0; turn < 3; turn++) {
        thread_yield();
        report();
    }
    return 0;
}
