// The handler uses write, which is safe.
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

static volatile int ticks;

static void on_tick(int signal)
{
    write(1, ".", 1);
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
        free(malloc(5000));
}
