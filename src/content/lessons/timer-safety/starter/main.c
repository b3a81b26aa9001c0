/* Uses the whole library while the timer runs.
 * Arguments: the deposits of each teller, and the slice in microseconds. */
#include <stdio.h>
#include <stdlib.h>

#include "thread.h"

enum { TELLERS = 3 };

static struct mutex lock;
static long balance, deposits;

/* Slow enough that ticks come between its read and its write. */
static void deposit(void)
{
    long before = balance;
    for (volatile int work = 0; work < 80; work++)
        continue;
    balance = before + 1;
}

static void *teller(void *unused)
{
    for (long i = 1; i <= deposits; i++) {
        mutex_lock(&lock);
        deposit();
        mutex_unlock(&lock);
        thread_yield();
    }
    return (void *)deposits;
}

int main(int argc, char **argv)
{
    const char *names[TELLERS] = {"alice", "bob", "carol"};
    struct thread *tellers[TELLERS];
    deposits = argc > 1 ? atol(argv[1]) : 10;

    timer_start(argc > 2 ? atoi(argv[2]) : 25);
    for (int i = 0; i < TELLERS; i++)
        tellers[i] = thread_create(names[i], teller, NULL);
    long paid = 0;
    for (int i = 0; i < TELLERS; i++)
        paid += (long)thread_join(tellers[i]);
    timer_start(0);

    printf("paid in %ld, and the balance is %ld\n", paid, balance);
    return balance != paid;
}
