#include <signal.h>
#include <sys/time.h>

#include "thread.h"

static void change_mask(int how)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGALRM);
    sigprocmask(how, &set, NULL);
}

/* After this, a tick waits until timer_unblock. */
void timer_block(void)
{
    change_mask(SIG_BLOCK);
}

void timer_unblock(void)
{
    change_mask(SIG_UNBLOCK);
}

/* The handler of SIGALRM. It ends a turn. */
static void tick(int number)
{
    timer_unblock(); /* for the next thread */
    thread_yield();
}

/* Starts a tick at this interval, which is less than
 * a second. An interval of 0 stops the timer. */
void timer_start(int microseconds)
{
    struct sigaction action = {.sa_handler = tick,
                               .sa_flags = SA_RESTART};
    sigaction(SIGALRM, &action, NULL);

    struct timeval slice = {.tv_usec = microseconds};
    struct itimerval timer = {.it_value = slice,
                              .it_interval = slice};
    setitimer(ITIMER_REAL, &timer, NULL);
}
