// Linux does not look at the fields that are left out.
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
    stack_t off;
    off.ss_flags = SS_DISABLE;
    struct sigaction ignore;
    ignore.sa_handler = SIG_IGN;
    ignore.sa_flags = 0;
    return sigaltstack(&off, NULL) || sigaction(SIGPIPE, &ignore, NULL);
}

int main(void)
{
    soil();
    return set_up() != 0;
}
