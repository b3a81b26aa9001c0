// The same handler has time to finish.
#include <signal.h>
#include <stddef.h>
#include <sys/time.h>

static volatile int ticks;

static void on_tick(int signal)
{
    for (int i = 0; i < 200; i++) {}
    ticks++;
}

int main(void)
{
    signal(SIGALRM, on_tick);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
    while (ticks < 40) {}
}
