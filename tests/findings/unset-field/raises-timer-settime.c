// The interval is forgotten.
#include <string.h>
#include <time.h>

/* Leaves old data where the next call has its variables. */
static void soil(void)
{
    char old[4096];
    memset(old, 0xee, sizeof old);
}

static int set_up(void)
{
    timer_t timer;
    struct itimerspec setting;
    timer_create(CLOCK_MONOTONIC, NULL, &timer);
    setting.it_value = (struct timespec){.tv_sec = 5};
    return timer_settime(timer, 0, &setting, NULL); // expect: unset-field
}

int main(void)
{
    soil();
    return set_up() != 0;
}
