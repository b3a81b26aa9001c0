/*
 * ucontext, on WebAssembly.
 *
 * On a processor these calls save and load registers. WebAssembly hides its
 * registers and its return addresses, so the machine does it another way: it
 * unwinds every active call into a snapshot, and later rewinds the snapshot to
 * carry on. A ucontext_t holds a ticket for one snapshot. Snapshots never
 * change, which is why a context can be copied, and entered many times.
 *
 * Local variables are not in the snapshot. They live in uc_stack, as on Linux.
 */
#include <stdarg.h>
#include <ucontext.h>

#include "machine.h"
#include "quick-switches.h"

/* Unwind, keep the snapshot, and rewind at once. */
int getcontext(ucontext_t *context) {
  return __context_save(context);
}

/* Unwind, throw that snapshot away, and rewind the one in `context`. */
int setcontext(const ucontext_t *context) {
  return __context_enter(context);
}

/*
 * Unwind, keep the snapshot, and rewind the other one. In a long row
 * of switches, the machine leaves this to the runtime, which is quicker.
 */
int swapcontext(ucontext_t *save, const ucontext_t *enter) {
  if (__swap_quickly(save, enter)) return 0;
  return __context_swap(save, enter);
}

/*
 * A new context has nothing to rewind: entering it calls `function`
 * at the top of uc_stack.
 */
void makecontext(ucontext_t *context, void (*function)(), int argc, ...) {
  va_list argv;
  va_start(argv, argc);
  __context_make(context, function, argc, argv);
  va_end(argv);
}
