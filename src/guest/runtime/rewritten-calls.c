/* What src/compiler/instrument turns some of the user's calls into. */
#include <stdarg.h>
#include <time.h>
#include <ucontext.h>

#include "machine.h"

#define MOST_POINTERS 16

/* Each argument has been widened to 64 bits, as in a register, so its type need not match. */
void __makecontext_wide(ucontext_t *context, void (*function)(), int argc, ...) {
  va_list argv;
  va_start(argv, argc);
  __context_make_wide(context, function, argc, argv);
  va_end(argv);
}

/* A pointer as glibc's %p prints it. `position` keeps apart those of one call. */
const char *__pointer_text(unsigned long pointer, unsigned position) {
  static char texts[MOST_POINTERS][sizeof "0xffffffff"];
  if (!pointer) return "(nil)";
  char *text = &texts[position % MOST_POINTERS][sizeof *texts - 1];
  for (; pointer; pointer /= 16) *--text = "0123456789abcdef"[pointer % 16];
  *--text = 'x';
  *--text = '0';
  return text;
}

time_t __narrow_time(long *result) { return *result = time(NULL); }

const time_t *__widened_time(const long *narrow) {
  static time_t wide;
  wide = *narrow;
  return &wide;
}
