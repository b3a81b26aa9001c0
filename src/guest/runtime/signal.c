/* Signals. The machine keeps the masks and actions. */
#include <signal.h>
#include <unistd.h>

#include "signals.h"

#define WHOLE_PROCESS 0

/* As in the kernel, only the first word of a set counts. */
static int assign(sigset_t *set, unsigned long bits) {
  if (!set) return fail(EINVAL);
  set->__val[0] = bits;
  return 0;
}

int sigemptyset(sigset_t *set) { return set ? *set = (sigset_t){0}, 0 : fail(EINVAL); }
int sigfillset(sigset_t *set) { return sigemptyset(set) ? -1 : assign(set, PUBLIC_SIGNALS); }
int sigisemptyset(const sigset_t *set) { return !set->__val[0]; }
int sigorset(sigset_t *set, const sigset_t *a, const sigset_t *b) {
  return assign(set, a->__val[0] | b->__val[0]);
}
int sigandset(sigset_t *set, const sigset_t *a, const sigset_t *b) {
  return assign(set, a->__val[0] & b->__val[0]);
}
int sigpending(sigset_t *set) { return set ? __signal_pending(set), 0 : fail(EFAULT); }

int sigaddset(sigset_t *set, int signal) {
  return set && is_public_signal(signal) ? assign(set, set->__val[0] | bit(signal)) : fail(EINVAL);
}

int sigdelset(sigset_t *set, int signal) {
  return set && is_public_signal(signal) ? assign(set, set->__val[0] & ~bit(signal)) : fail(EINVAL);
}

int sigismember(const sigset_t *set, int signal) {
  return set && is_signal(signal) ? !!(set->__val[0] & bit(signal)) : fail(EINVAL);
}

int sigaction(int signal, const struct sigaction *action, struct sigaction *old) {
  if (!is_public_signal(signal) || (action && (signal == SIGKILL || signal == SIGSTOP)))
    return fail(EINVAL);
  __signal_action(signal, action, old);
  return 0;
}

__sighandler_t signal(int signal, __sighandler_t handler) {
  if (handler == SIG_ERR) return fail(EINVAL), SIG_ERR;
  struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  return sigaction(signal, &action, &action) ? SIG_ERR : action.sa_handler;
}

int siginterrupt(int signal, int interrupts) {
  struct sigaction action;
  if (sigaction(signal, NULL, &action)) return -1;
  action.sa_flags = interrupts ? action.sa_flags & ~SA_RESTART : action.sa_flags | SA_RESTART;
  return sigaction(signal, &action, NULL);
}

int sigaltstack(const stack_t *stack, stack_t *old) { return checked(__signal_stack(stack, old)); }

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old) {
  if (set && (how < SIG_BLOCK || how > SIG_SETMASK)) return EINVAL;
  unsigned long mask = 0, change = set ? set->__val[0] & PUBLIC_SIGNALS : 0;
  __signal_mask(&mask);
  if (old) assign(old, mask);
  if (!set) return 0;
  mask = how == SIG_BLOCK ? mask | change : how == SIG_UNBLOCK ? mask & ~change : change;
  return __signal_set_mask(&mask);
}

int sigprocmask(int how, const sigset_t *set, sigset_t *old) {
  return checked(-pthread_sigmask(how, set, old));
}
int sigsuspend(const sigset_t *mask) { return checked(__signal_suspend(mask)); }

int pause(void) {
  unsigned long mask = 0;
  __signal_mask(&mask);
  return checked(__signal_suspend(&mask));
}

int sigtimedwait(const sigset_t *set, siginfo_t *info, const struct timespec *timeout) {
  if (timeout && !is_timespec(*timeout)) return fail(EINVAL);
  nanoseconds until = timeout ? __clock_now() + __deadline(CLOCK_MONOTONIC, timeout) : FOREVER;
  int taken = __signal_take(set, info, until);
  if (taken > 0 && info && info->si_code == SI_TKILL) info->si_code = SI_USER; /* as glibc does */
  return checked(taken);
}

int sigwaitinfo(const sigset_t *set, siginfo_t *info) { return sigtimedwait(set, info, NULL); }

int sigwait(const sigset_t *set, int *signal) {
  int taken;
  do taken = __signal_take(set, NULL, FOREVER);
  while (taken == -EINTR);
  *signal = taken;
  return 0;
}

/* Signal 0 only asks whether the target exists. */
int __send_signal(int signal, int thread, int code, long value) {
  return !signal ? 0 : is_signal(signal) ? __signal_send(signal, thread, code, value) : -EINVAL;
}

int raise(int signal) { return checked(__send_signal(signal, gettid(), SI_TKILL, 0)); }

static int send_to(pid_t process, int signal, int code, long value) {
  if (process != getpid() && process != -getpid() && process != 0) return fail(ESRCH);
  return checked(__send_signal(signal, WHOLE_PROCESS, code, value));
}

int kill(pid_t process, int signal) { return send_to(process, signal, SI_USER, 0); }
int killpg(pid_t group, int signal) { return kill(-group, signal); }
int sigqueue(pid_t process, int signal, union sigval value) {
  return send_to(process, signal, SI_QUEUE, (long)value.sival_ptr);
}
