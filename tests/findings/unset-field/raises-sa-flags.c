// A flag is added to whatever sa_flags held, which may include SA_RESETHAND.
#include <signal.h>
#include <string.h>

static void on_signal(int signal) {}

/* Leaves old data where the next call has its variables. */
static void soil(void)
{
    char old[4096];
    memset(old, 0xee, sizeof old);
}

static int set_up(void)
{
    struct sigaction action;
    action.sa_handler = on_signal;
    sigemptyset(&action.sa_mask);
    action.sa_flags |= SA_RESTART;
    sigaction(SIGUSR1, &action, NULL); // expect: unset-field
    return raise(SIGUSR1) || raise(SIGUSR1);
}

int main(void)
{
    soil();
    return set_up() != 0;
}
