// A new context starts with the signal blocked, and unblocks it itself.
#include <signal.h>
#include <stdlib.h>
#include <ucontext.h>

static ucontext_t contexts[3];
static volatile int now, ticks;
static sigset_t alarm_only;

static void next(void)
{
    int was = now;
    now = (now + 1) % 3;
    swapcontext(&contexts[was], &contexts[now]);
}

static void on_tick(int signal) { next(); }

static void yield(void)
{
    sigprocmask(SIG_BLOCK, &alarm_only, NULL);
    next();
    sigprocmask(SIG_UNBLOCK, &alarm_only, NULL);
}

static void run(int me)
{
    sigprocmask(SIG_UNBLOCK, &alarm_only, NULL);
    if (now != me) exit(3);
    for (;;) yield();
}

int main(void)
{
    sigemptyset(&alarm_only);
    sigaddset(&alarm_only, SIGALRM);
    signal(SIGALRM, on_tick);
    for (int i = 1; i < 3; i++) {
        getcontext(&contexts[i]);
        contexts[i].uc_stack = (stack_t){.ss_sp = malloc(65536), .ss_size = 65536};
        contexts[i].uc_sigmask = alarm_only;
        makecontext(&contexts[i], (void (*)(void))run, 1, i);
    }
    sigprocmask(SIG_BLOCK, &alarm_only, NULL);
    raise(SIGALRM);
    for (int i = 0; i < 5; i++) yield();
}
