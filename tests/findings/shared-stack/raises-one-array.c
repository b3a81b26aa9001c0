// Two threads each start a context of their own on the same array.
#include <pthread.h>
#include <ucontext.h>
#include <unistd.h>

static char stack[65536];

static void run(void)
{
    volatile pthread_t own = pthread_self();
    usleep(10000);
    if (own != pthread_self()) _exit(1);
}

static void *worker(void *argument)
{
    ucontext_t home, task;
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    task.uc_link = &home;
    makecontext(&task, run, 0);
    swapcontext(&home, &task); // expect: shared-stack
    return NULL;
}

int main(void)
{
    pthread_t other;
    pthread_create(&other, NULL, worker, NULL);
    worker(NULL);
    pthread_join(other, NULL);
}
