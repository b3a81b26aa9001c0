// The handler enters its third argument.
#include <signal.h>
#include <stddef.h>
#include <sys/time.h>
#include <ucontext.h>

static volatile int ticks;

static void on_tick(int signal, siginfo_t *info, void *interrupted)
{
    ticks++;
    setcontext((ucontext_t *)interrupted); // expect: handler-context
}

int main(void)
{
    sigaction(SIGALRM, &(struct sigaction){.sa_sigaction = on_tick, .sa_flags = SA_SIGINFO}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
    while (ticks < 20) {}
}
