// The handler does not switch while a flag is set.
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <ucontext.h>

static ucontext_t contexts[2];
static volatile int now, ticks;
static struct { volatile int is_busy; } library;

static void on_tick(int signal)
{
    if (library.is_busy) return;
    ticks++;
    now = !now;
    swapcontext(&contexts[!now], &contexts[now]);
}

static void work(void)
{
    library.is_busy = 1;
    free(malloc(2000 + 16 * ticks));
    library.is_busy = 0;
    for (int i = 0; i < 20; i++) {}
}

static void run(void)
{
    sigprocmask(SIG_SETMASK, &(sigset_t){0}, NULL);
    for (;;) work();
}

int main(void)
{
    getcontext(&contexts[1]);
    contexts[1].uc_stack = (stack_t){.ss_sp = malloc(65536), .ss_size = 65536};
    sigaddset(&contexts[1].uc_sigmask, SIGALRM);
    makecontext(&contexts[1], run, 0);
    signal(SIGALRM, on_tick);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 200}, {0, 200}}, NULL);
    while (ticks < 400) work();
    signal(SIGALRM, SIG_IGN);
}
