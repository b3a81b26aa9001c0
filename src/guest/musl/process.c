/* What musl's own start-up code, threads and kernel would give to the rest of it. */
#include <unistd.h>

#include "pthread_impl.h"
#include "stdio_impl.h"

struct pthread __musl_thread = {.locale = &libc.global_locale};

static int error_number;
int *__errno_location(void) { return &error_number; }
weak_alias(__errno_location, ___errno_location);

char **__environ = (char *[]){NULL};
weak_alias(__environ, environ);

/* libc is never preempted, so it needs no locks. stream-locks.c replaces __lockfile. */
void __lock(volatile int *lock) {}
void __unlock(volatile int *lock) {}
int __ignore_lock(FILE *stream) { return 0; }
weak_alias(__ignore_lock, __lockfile);
void __unlockfile(FILE *stream) {}

/* There are no files of time zones or of translations. */
const unsigned char *__map_file(const char *path, size_t *size) {
  errno = ENOENT;
  return NULL;
}
int __munmap(void *start, size_t size) { return 0; }
