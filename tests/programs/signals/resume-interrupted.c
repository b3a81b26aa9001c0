// setcontext on a handler's third argument resumes the interrupted code, with its mask.
//
// glibc does not restore every register this way, so that code is only a system call or a loop on a
// flag. It also garbles the floating-point state, so each round starts from a clean context.
#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
#include <ucontext.h>

static volatile sig_atomic_t handled;

static void handler(int number, siginfo_t *info, void *interrupted)
{
    handled++;
    setcontext(interrupted); // expect: handler-context
    puts("not reached");
}

static void interrupt_a_call(void) { raise(SIGALRM); }

static void interrupt_a_loop(void)
{
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 1000}, NULL);
    while (!handled) continue;
}

int main(void)
{
    struct sigaction action = {.sa_sigaction = handler, .sa_flags = SA_SIGINFO};
    sigaction(SIGALRM, &action, NULL);
    ucontext_t clean;
    sigset_t mask;
    volatile int round = 0;
    getcontext(&clean);
    if (round == 4) return 0;

    handled = 0;
    if (round % 2)
        interrupt_a_loop();
    else
        interrupt_a_call();
    sigprocmask(SIG_BLOCK, NULL, &mask);
    printf("round %d: handled %d, blocked %d\n", round++, handled, sigismember(&mask, SIGALRM));
    setcontext(&clean);
}
