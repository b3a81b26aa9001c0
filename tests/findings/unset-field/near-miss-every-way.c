// Each struct is set in another way.
#include <signal.h>
#include <string.h>
#include <sys/time.h>

static void on_signal(int signal) {}

/* Leaves old data where the next call has its variables. */
static void soil(void)
{
    char old[4096];
    memset(old, 0xee, sizeof old);
}

static int set_up(void)
{
    struct sigaction cleared, initialized = {.sa_handler = on_signal}, by_field, old;
    memset(&cleared, 0, sizeof cleared);
    cleared.sa_handler = by_field.sa_handler = on_signal;
    by_field.sa_flags = 0;
    sigfillset(&by_field.sa_mask);
    sigaction(SIGUSR1, &cleared, &old);
    sigaction(SIGUSR1, &initialized, NULL);
    sigaction(SIGUSR1, &by_field, NULL);
    sigaction(SIGUSR1, &old, NULL);

    sigset_t all, before;
    memset(&all, 0xff, sizeof all);
    sigprocmask(SIG_BLOCK, &all, &before);
    sigprocmask(SIG_SETMASK, &before, NULL);

    struct itimerval timer;
    getitimer(ITIMER_REAL, &timer);
    return setitimer(ITIMER_REAL, &timer, NULL);
}

int main(void)
{
    soil();
    return set_up() != 0;
}
