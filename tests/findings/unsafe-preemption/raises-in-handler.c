// The handler allocates, and so does the code that it interrupts.
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>

static volatile int ticks;

static void on_tick(int signal)
{
    free(malloc(3000));
    ticks++;
}

static void *idle(void *argument) { return argument; }

int main(void)
{
    /* glibc's malloc takes its lock only once there has been a second thread. */
    pthread_t thread;
    pthread_create(&thread, NULL, idle, NULL);
    pthread_join(thread, NULL);
    signal(SIGALRM, on_tick);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
    while (ticks < 50)
        free(malloc(5000)); // expect: unsafe-preemption
}
