#include <stdio.h>

#include "thread.h"

/* Adds the numbers from 1 to n, one in each turn. */
static void *sum(void *n)
{
    long total = 0;
    for (long i = 1; i <= (long)n; i++) {
        total += i;
        thread_yield();
    }
    printf("%s has finished\n", current->name);
    return (void *)total;
}

int main(void)
{
    struct thread *slow = thread_create("slow", sum, (void *)3);
    struct thread *quick = thread_create("quick", sum, (void *)1);

    printf("slow gave %ld\n", (long)thread_join(slow));
    printf("quick gave %ld\n", (long)thread_join(quick));
    return 0;
}
