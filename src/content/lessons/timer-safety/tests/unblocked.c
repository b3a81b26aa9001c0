/* After each library call, waits to see whether a tick still comes. */
#include <stdio.h>
#include <stdlib.h>

#include "thread.h"

static struct mutex lock;
static volatile int laps, done;

static void *spin(void *unused)
{
    while (!done)
        laps++;
    return NULL;
}

static void expect_tick(const char *when)
{
    int before = laps;
    for (int i = 0; laps == before; i++) {
        if (i == 3000) {
            printf("no tick comes %s\n", when);
            exit(1);
        }
    }
}

static void *child(void *unused)
{
    expect_tick("in a new thread");
    mutex_lock(&lock);
    expect_tick("after a mutex_lock that waited");
    mutex_unlock(&lock);
    expect_tick("after mutex_unlock");
    return NULL;
}

int main(void)
{
    timer_start(100);
    mutex_lock(&lock);
    struct thread *other = thread_create("child", child, NULL);
    struct thread *spinner = thread_create("spinner", spin, NULL);
    expect_tick("after thread_create");
    thread_yield();
    expect_tick("after thread_yield");
    thread_yield();
    mutex_unlock(&lock);
    expect_tick("after mutex_unlock");
    thread_join(other);
    expect_tick("after thread_join");
    mutex_lock(&lock);
    expect_tick("after mutex_lock");

    timer_start(0);
    done = 1;
    thread_join(spinner);
    puts("ticks still come");
    return 0;
}
