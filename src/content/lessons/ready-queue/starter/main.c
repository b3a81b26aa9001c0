#include <stdio.h>

#include "thread.h"

static void *count(void *limit)
{
    for (long turn = 1; turn <= (long)limit; turn++) {
        if (turn > 1)
            thread_yield();
        printf("%s %ld\n", current->name, turn);
    }
    return NULL;
}

int main(void)
{
    thread_create("alice", count, (void *)2);
    thread_create("bob", count, (void *)1);
    thread_create("carol", count, (void *)2);
    count((void *)3);
    return 0;
}
