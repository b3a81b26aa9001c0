/* Repeats a few library calls. Each time, one tick comes a step later. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>

#include "thread.h"

static struct mutex lock;
static volatile int inside;

static void fail(const char *why)
{
    puts(why);
    exit(1);
}

static void *use_yield(void *unused)
{
    thread_yield();
    return NULL;
}

static void *use_mutex(void *unused)
{
    for (int round = 0; round < 2; round++) {
        mutex_lock(&lock);
        if (inside++ > 0)
            fail("two threads are inside the mutex");
        if (round == 1)
            thread_yield();
        inside--;
        mutex_unlock(&lock);
    }
    return NULL;
}

static void *do_nothing(void *unused)
{
    return NULL;
}

static void *use_join(void *unused)
{
    return thread_join(thread_create("child", do_nothing, NULL));
}

/* The check makes a step last 1 µs. A delay of 0 cancels the tick. */
static void tick_after(int steps)
{
    struct itimerval once = {.it_value.tv_usec = steps};
    setitimer(ITIMER_REAL, &once, NULL);
}

int main(int argc, char **argv)
{
    void *(*const tests[])(void *) = {use_yield, use_mutex, use_join};
    void *(*test)(void *) = tests[atoi(argv[1])];
    int last_delay = atoi(argv[2]);

    timer_start(999999); /* only to install the handler */
    for (int delay = 1; delay <= last_delay; delay++) {
        struct thread *other = thread_create("other", test, NULL);
        tick_after(delay);
        test(NULL);
        thread_join(other);
        tick_after(0);
    }
    puts("no tick did any harm");
    return 0;
}
