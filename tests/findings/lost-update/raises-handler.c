// A handler and main both add to a counter.
#include <signal.h>
#include <stddef.h>
#include <sys/time.h>

static volatile int ticks;
static volatile double total;

static void on_tick(int signal)
{
    double amount = 100;
    total += amount;
    ticks++;
}

int main(void)
{
    signal(SIGALRM, on_tick);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 101}, {0, 101}}, NULL);
    while (ticks < 50)
        total += 0.5; // expect: lost-update
}
