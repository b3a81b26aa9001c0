/* Signals. The machine keeps the masks and actions. */
#include <signal.h>
#include <unistd.h>

#include "signals.h"

#define WHOLE_PROCESS 0

static int assign(sigset_t *set, unsigned long bits) {
  if (!set) return fail(EINVAL);
  *set = (sigset_t){{bits}};
  return 0;
}

int sigemptyset(sigset_t *set) { return assign(set, 0); }
int sigfillset(sigset_t *set) { return assign(set, ~0UL); }
int sigisemptyset(const sigset_t *set) { return !set->__val[0]; }
int sigorset(sigset_t *set, const sigset_t *a, const sigset_t *b) {
  return assign(set, a->__val[0] | b->__val[0]);
}
int sigandset(sigset_t *set, const sigset_t *a, const sigset_t *b) {
  return assign(set, a->__val[0] & b->__val[0]);
}
int sigpending(sigset_t *set) { return assign(set, __signal_pending()); }

int sigaddset(sigset_t *set, int signal) {
  return set && is_signal(signal) ? assign(set, set->__val[0] | bit(signal)) : fail(EINVAL);
}

int sigdelset(sigset_t *set, int signal) {
  return set && is_signal(signal) ? assign(set, set->__val[0] & ~bit(signal)) : fail(EINVAL);
}

int sigismember(const sigset_t *set, int signal) {
  return set && is_signal(signal) ? !!(set->__val[0] & bit(signal)) : fail(EINVAL);
}

int sigaction(int signal, const struct sigaction *action, struct sigaction *old) {
  if (!is_signal(signal) || (action && (signal == SIGKILL || signal == SIGSTOP)))
    return fail(EINVAL);
  __signal_action(signal, action, old);
  return 0;
}

__sighandler_t signal(int signal, __sighandler_t handler) {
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
  unsigned long mask = __signal_mask(), change = set ? set->__val[0] : 0;
  if (old) assign(old, mask);
  if (!set) return 0;
  return __signal_set_mask(how == SIG_BLOCK     ? mask | change
                           : how == SIG_UNBLOCK ? mask & ~change
                                                : change);
}

int sigprocmask(int how, const sigset_t *set, sigset_t *old) {
  return checked(-pthread_sigmask(how, set, old));
}
int sigsuspend(const sigset_t *mask) { return checked(__signal_suspend(mask->__val[0])); }
int pause(void) { return checked(__signal_suspend(__signal_mask())); }

int sigtimedwait(const sigset_t *set, siginfo_t *info, const struct timespec *timeout) {
  if (timeout && !is_timespec(*timeout)) return fail(EINVAL);
  nanoseconds until = timeout ? __clock_now() + __deadline(CLOCK_MONOTONIC, timeout) : FOREVER;
  return checked(__signal_take(set->__val[0], info, until));
}

int sigwaitinfo(const sigset_t *set, siginfo_t *info) { return sigtimedwait(set, info, NULL); }

int sigwait(const sigset_t *set, int *signal) {
  int taken;
  do taken = __signal_take(set->__val[0], NULL, FOREVER);
  while (taken == -EINTR);
  *signal = taken;
  return 0;
}

/* Signal 0 only asks whether the target exists. */
int __send_signal(int signal, int thread, int code, int value) {
  return !signal ? 0 : is_signal(signal) ? __signal_send(signal, thread, code, value) : -EINVAL;
}

int raise(int signal) { return checked(__send_signal(signal, gettid(), SI_TKILL, 0)); }

static int send_to(pid_t process, int signal, int code, int value) {
  if (process != getpid() && process != -getpid() && process != 0) return fail(ESRCH);
  return checked(__send_signal(signal, WHOLE_PROCESS, code, value));
}

int kill(pid_t process, int signal) { return send_to(process, signal, SI_USER, 0); }
int killpg(pid_t group, int signal) { return kill(-group, signal); }
int sigqueue(pid_t process, int signal, union sigval value) {
  return send_to(process, signal, SI_QUEUE, value.sival_int);
}
