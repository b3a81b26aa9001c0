/* Uses of stdio that are undefined, and that glibc lets work. The user's calls come here. */
#include <stdarg.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <string.h>

/* fflush(stdin) drops nothing. */
int __user_fflush(FILE *stream) { return stream == stdin ? 0 : fflush(stream); }

/* What was printed before the buffering is changed is not lost. */
int __user_setvbuf(FILE *stream, char *buffer, int mode, size_t size) {
  if (__fwriting(stream)) fflush(stream);
  return setvbuf(stream, buffer, mode, size);
}

void __user_setbuf(FILE *stream, char *buffer) {
  __user_setvbuf(stream, buffer, buffer ? _IOFBF : _IONBF, BUFSIZ);
}

/* sprintf(text, "%s…", text, …) appends. */
int __user_sprintf(char *text, const char *format, ...) {
  va_list all, rest;
  va_start(all, format);
  va_copy(rest, all);
  int appends = format[0] == '%' && format[1] == 's' && va_arg(rest, char *) == text;
  int kept = appends ? strlen(text) : 0;
  int added = appends ? vsprintf(text + kept, format + 2, rest) : vsprintf(text, format, all);
  va_end(rest);
  va_end(all);
  return added < 0 ? added : kept + added;
}
