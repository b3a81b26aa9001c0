/* musl's getc and putc change a stream's lock themselves. These leave it to stream-locks.c. */
#include "stdio_impl.h"

int getc(FILE *stream) {
  FLOCK(stream);
  return getc_unlocked(stream);
}

int putc(int character, FILE *stream) {
  FLOCK(stream);
  return putc_unlocked(character, stream);
}

int getchar(void) { return getc(stdin); }
int putchar(int character) { return putc(character, stdout); }

weak_alias(getc, fgetc);
weak_alias(getc, _IO_getc);
weak_alias(putc, fputc);
weak_alias(putc, _IO_putc);
