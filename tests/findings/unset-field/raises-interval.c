// Only the microseconds are set, and a copy is passed.
#include <string.h>
#include <sys/time.h>

/* Leaves old data where the next call has its variables. */
static void soil(void)
{
    char old[4096];
    memset(old, 0xee, sizeof old);
}

static int set_up(void)
{
    struct itimerval timer;
    timer.it_value.tv_usec = timer.it_interval.tv_usec = 500000;
    struct itimerval copy = timer;
    return setitimer(ITIMER_REAL, &copy, NULL); // expect: unset-field
}

int main(void)
{
    soil();
    return set_up() != 0;
}
