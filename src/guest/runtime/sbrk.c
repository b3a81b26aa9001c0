/* The end of the heap. All of memory exists from the start, so growing is moving a number. */
#include <unistd.h>

#include "machine.h"
#include "shadow.h"

extern char __heap_end;

void *sbrk(intptr_t increment) {
  long old = REGISTER(BREAK);
  if (increment > DATA_START + PROGRAM_MEMORY - old || increment < address_of(&__heap_end) - old) {
    errno = ENOMEM;
    return (void *)-1;
  }
  REGISTER(BREAK) += increment;
  if (REGISTER(BREAK) > REGISTER(HIGHEST_BREAK)) REGISTER(HIGHEST_BREAK) = REGISTER(BREAK);
  return heap_pointer(old);
}

/* What the user's own calls to sbrk become: unlike malloc's, this memory is usable at once. */
void *__user_sbrk(intptr_t increment) {
  char *old = sbrk(increment);
  if (old != (void *)-1 && increment > 0)
    mark(old - address_of(old) % 8, increment + address_of(old) % 8, SHADOW_USABLE);
  return old;
}
