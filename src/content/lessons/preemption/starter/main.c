#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "preempt.h"
#include "utask.h"

enum { RUNNERS = 3, LAPS = 3 };

static volatile int baton; /* the id of the task that holds it */
static sigset_t timer_signal;

static void runner(void *name)
{
    int id = utask_id();
    for (int lap = 1; lap <= LAPS; lap++) {
        sigprocmask(SIG_UNBLOCK, &timer_signal, NULL);
        while (baton != id)
            continue; /* only another task can end this loop */
        sigprocmask(SIG_BLOCK, &timer_signal, NULL);

        if (id == RUNNERS - 1)
            printf("lap %d\n", lap);
        baton = (id + 1) % RUNNERS;
    }
}

int main(int argc, char **argv)
{
    int slice = argc > 1 ? atoi(argv[1]) : 200; /* microseconds */
    sigemptyset(&timer_signal);
    sigaddset(&timer_signal, SIGALRM);
    sigprocmask(SIG_BLOCK, &timer_signal, NULL);

    utask_initialize(UT_DEFAULT, 32 * 1024, 0);
    utask_create(runner, "red");
    utask_create(runner, "green");
    utask_create(runner, "blue");

    preempt_every(slice);
    clock_t start = clock();
    utask_run();
    double slices = 1e6 * (clock() - start) / CLOCKS_PER_SEC / slice;

    /* Each runner waits for one slice after every lap except its last. */
    puts(slices > 4 && slices < 9 ? "finished on time" : "wrong pace");
    return 0;
}
