/* The hints of playground.h go straight to the machine. */
#include <playground.h>

#include "machine.h"

#define FORWARD(name, parameters, arguments)                                                       \
  void playground_##name parameters { __hint_##name arguments; }

FORWARD(name, (const ucontext_t *context, const char *name), (context, name))
FORWARD(name_after, (const ucontext_t *context, void (*function)(void *), const void *argument),
        (context, function, argument))
FORWARD(ready, (const ucontext_t *context), (context))
FORWARD(slot, (const ucontext_t *context, int slot), (context, slot))
FORWARD(waiting, (const ucontext_t *context, const char *reason), (context, reason))
FORWARD(finished, (const ucontext_t *context), (context))
FORWARD(because, (const char *reason), (reason))
FORWARD(resuming, (const ucontext_t *context), (context))
FORWARD(waiting_for_fd, (int fd, short events), (fd, events))
FORWARD(waiting_until, (double seconds), (seconds))
FORWARD(watch_fd, (int id, int fd, short events), (id, fd, events))
FORWARD(watch_timer, (int id, double due_seconds), (id, due_seconds))
FORWARD(unwatch, (int id), (id))
