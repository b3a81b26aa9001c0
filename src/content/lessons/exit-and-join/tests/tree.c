/* Threads join threads, and all of their memory must be freed. */
#include <malloc.h>
#include <stdio.h>

#include "thread.h"

static void *count_leaves(void *depth)
{
    if ((long)depth == 0)
        thread_exit((void *)1);
    void *below = (void *)((long)depth - 1);
    struct thread *left = thread_create("left", count_leaves, below);
    struct thread *right = thread_create("right", count_leaves, below);
    long leaves = (long)thread_join(left);
    return (void *)(leaves + (long)thread_join(right));
}

int main(void)
{
    size_t before = mallinfo2().uordblks; /* bytes of heap in use */
    long leaves = (long)count_leaves((void *)3);
    size_t leaked = mallinfo2().uordblks - before;
    printf("leaves: %ld\nbytes leaked: %zu\n", leaves, leaked);
    return 0;
}
