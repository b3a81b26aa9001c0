/* Calls that are obsolete, and that older course material still uses. */
#include <signal.h>
#include <stdio.h>

#include "../machine.h"

static int change_mask(int how, int signal, sigset_t *old) {
  sigset_t only = {{0}};
  return sigaddset(&only, signal) ? -1 : sigprocmask(how, &only, old);
}

int sighold(int signal) { return change_mask(SIG_BLOCK, signal, NULL); }
int sigrelse(int signal) { return change_mask(SIG_UNBLOCK, signal, NULL); }
int sigignore(int signal) {
  return sigaction(signal, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
}

__sighandler_t sigset(int signal, __sighandler_t handler) {
  struct sigaction action = {.sa_handler = handler};
  sigset_t old;
  if (sigaction(signal, handler == SIG_HOLD ? NULL : &action, &action)) return SIG_ERR;
  change_mask(handler == SIG_HOLD ? SIG_BLOCK : SIG_UNBLOCK, signal, &old);
  return sigismember(&old, signal) ? SIG_HOLD : action.sa_handler;
}

__sighandler_t sysv_signal(int signal, __sighandler_t handler) {
  struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESETHAND | SA_NODEFER};
  return sigaction(signal, &action, &action) ? SIG_ERR : action.sa_handler;
}

int sigsetmask(int mask) {
  sigset_t old;
  sigprocmask(SIG_SETMASK, &(sigset_t){{mask}}, &old);
  return old.__val[0];
}

int sigblock(int mask) {
  sigset_t old;
  sigprocmask(SIG_BLOCK, &(sigset_t){{mask}}, &old);
  return old.__val[0];
}

char *gets(char *line) {
  int length = 0, next;
  while ((next = getchar()) != EOF && next != '\n') line[length++] = next;
  if (next == EOF && length == 0) return NULL;
  line[length] = '\0';
  return line;
}
