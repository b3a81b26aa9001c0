// The signal stack is turned off before it is freed.
#include <signal.h>
#include <stdlib.h>

static void on_signal(int signal) {}

int main(void)
{
    void *stack = malloc(65536);
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = 65536}, NULL);
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = on_signal, .sa_flags = SA_ONSTACK}, NULL);
    raise(SIGUSR1);
    sigaltstack(&(stack_t){.ss_flags = SS_DISABLE}, NULL);
    free(stack);
    raise(SIGUSR1);
}
