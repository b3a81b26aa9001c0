/* Where a program begins and ends. */
#include <signal.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <unistd.h>

#include "machine.h"

void __wasm_call_ctors(void);
void *__user_sbrk(intptr_t increment);
int __user_main(int argc, char **argv, char **envp);

EXPORT(start) void __start(void) {
  /* Called through a pointer, so that main may have any of its usual signatures. */
  static int (*volatile call_main)(int, char **, char **) = __user_main;
  char **argv = __user_sbrk((__arguments_size() + PAGE_BYTES - 1) & -PAGE_BYTES);
  int argc = __arguments_copy(argv);
  program_invocation_name = program_invocation_short_name = "a.out";
  __wasm_call_ctors();
  /* An adapter would do, but every switch from main would then pass through it. */
  switch (__parameter_count(call_main)) {
  case 0: exit(((int (*)(void))call_main)());
  case 2: exit(((int (*)(int, char **))call_main)(argc, argv));
  default: exit(call_main(argc, argv, environ));
  }
}

EXPORT(exit) void __exit_from_machine(int status) { exit(status); }
EXPORT(fault_again) void __fault_again(int signal) { __process_fault(signal); }
EXPORT(errno_address) unsigned __errno_address(void) { return address_of(&errno); }
EXPORT(is_unbuffered) int __is_unbuffered(unsigned stream) {
  return !__fbufsize(stream ? (FILE *)(size_t)stream : stdout);
}

/* Never called. It keeps the imports that are only used by code added after linking. */
EXPORT(keep_imports) int __keep_imports(void) { return __stack_check(0, 0) + __adapt_call(0, 0); }

void _Exit(int status) { __process_exit(status); }
void _exit(int status) { __process_exit(status); }

void abort(void) {
  static const sigset_t just_abort = {{1UL << (SIGABRT - 1)}};
  struct sigaction action;
  sigaction(SIGABRT, NULL, &action);
  if (action.sa_handler != SIG_DFL) {
    sigprocmask(SIG_UNBLOCK, &just_abort, NULL);
    raise(SIGABRT);
  }
  __process_abort();
}

void __assert_fail(const char *expression, const char *file, int line, const char *function) {
  fprintf(stderr, "%s: %s:%d: %s: Assertion `%s' failed.\n", program_invocation_short_name, file,
          line, function, expression);
  __assertion_failed(expression);
  abort();
}
