// At teaching speed the handler takes longer than the interval.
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
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 20}, {0, 20}}, NULL); // expect: timer-slowed
    while (ticks < 40) {}
}
