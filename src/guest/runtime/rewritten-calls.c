/* What src/compiler/instrument turns some of the user's calls into. */
#include <stdarg.h>
#include <ucontext.h>

#include "machine.h"

/* Each argument has been widened to 64 bits, as in a register, so its type need not match. */
void __makecontext_wide(ucontext_t *context, void (*function)(), int argc, ...) {
  va_list argv;
  va_start(argv, argc);
  __context_make_wide(context, function, argc, argv);
  va_end(argv);
}
