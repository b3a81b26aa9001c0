// A task is marked as ready before it has switched out, and a second thread enters it.
#include <pthread.h>
#include <stdlib.h>
#include <ucontext.h>
#include <unistd.h>

static ucontext_t task, *volatile home;
static volatile int is_ready = 1, laps;

static void run(void)
{
    for (;;) {
        ucontext_t *back = home;
        laps++;
        is_ready = 1;
        usleep(50);
        swapcontext(&task, back);
    }
}

static void *worker(void *argument)
{
    ucontext_t own;
    while (laps < 50) {
        if (!__sync_bool_compare_and_swap(&is_ready, 1, 0)) continue;
        home = &own;
        swapcontext(&own, &task); // expect: shared-stack
    }
    return NULL;
}

int main(void)
{
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = malloc(65536), .ss_size = 65536};
    makecontext(&task, run, 0);
    pthread_t other;
    pthread_create(&other, NULL, worker, NULL);
    worker(NULL);
    pthread_join(other, NULL);
}
