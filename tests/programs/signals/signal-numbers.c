// There are 64 signals, of which the C library keeps two, and a signal's value is a whole pointer.
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

int main(void)
{
    sigset_t all, one;
    sigfillset(&all);
    sigemptyset(&one);
    for (int number = 31; number <= 65; number += number == 34 ? 30 : 1)
        printf("%d: in a full set %d, added %d, handled %d\n", number, sigismember(&all, number),
               sigaddset(&one, number), signal(number, SIG_DFL) != SIG_ERR);

    siginfo_t info;
    sigprocmask(SIG_BLOCK, &all, NULL);
    sigqueue(getpid(), SIGRTMAX, (union sigval){.sival_ptr = (void *)0x123456789abc});
    sigwaitinfo(&all, &info);
    printf("%d with %p, code %d\n", info.si_signo, info.si_ptr, info.si_code);
    raise(SIGUSR2);
    sigwaitinfo(&all, &info);
    printf("%d, code %d\n", info.si_signo, info.si_code);
    return 0;
}
