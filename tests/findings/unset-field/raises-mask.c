// sigemptyset is forgotten, so other signals are blocked too.
#include <signal.h>
#include <string.h>

/* Leaves old data where the next call has its variables. */
static void soil(void)
{
    char old[4096];
    memset(old, 0xee, sizeof old);
}

static int set_up(void)
{
    sigset_t set, now;
    sigaddset(&set, SIGALRM);
    sigprocmask(SIG_BLOCK, &set, NULL); // expect: unset-field
    sigprocmask(SIG_BLOCK, NULL, &now);
    return sigismember(&now, SIGINT);
}

int main(void)
{
    soil();
    return set_up() != 0;
}
