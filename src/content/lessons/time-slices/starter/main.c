/* Three threads pass a ball around. None of them ever yields. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "thread.h"

enum { PLAYERS = 3, PASSES = 9 };

static volatile int passes, game_over;

static void play(long player)
{
    if (passes % PLAYERS == player && passes < PASSES)
        passes++;
}

static void *player(void *number)
{
    while (!game_over)
        play((long)number);
    return NULL;
}

int main(int argc, char **argv)
{
    int slice = argc > 1 ? atoi(argv[1]) : 100; /* microseconds */
    struct thread *alice = thread_create("alice", player, (void *)1);
    struct thread *bob = thread_create("bob", player, (void *)2);

    clock_t start = clock(); /* It counts microseconds. */
    timer_start(slice);
    while (passes < PASSES)
        play(0);
    timer_start(0);
    long slices = (clock() - start) / slice;

    game_over = 1;
    thread_join(alice);
    thread_join(bob);
    printf("%d passes\n", passes);
    if (slices < PASSES - 1 || slices > PASSES + 3)
        printf("they took %ld slices, not about %d\n", slices, PASSES);
    return 0;
}
