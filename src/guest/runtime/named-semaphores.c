/* Semaphores with names. There is one process, so one lasts until the run ends. */
#include <fcntl.h>
#include <limits.h>
#include <semaphore.h>
#include <stdarg.h>
#include <string.h>

#include "heap.h"
#include "machine.h"

/* Linux keeps one in a file, whose name starts with this. */
#define MAX_NAME (NAME_MAX - strlen("sem."))

static struct named {
  sem_t semaphore;
  struct named *next;
  char name[];
} *first;

static struct named **link_to(const char *name) {
  struct named **link = &first;
  while (*link && strcmp((*link)->name, name)) link = &(*link)->next;
  return link;
}

static sem_t *failure(int error) {
  errno = error;
  return SEM_FAILED;
}

sem_t *sem_open(const char *name, int flags, ...) {
  name += strspn(name, "/");
  if (!*name || strchr(name, '/')) return failure(EINVAL);
  if (strlen(name) > MAX_NAME) return failure(ENAMETOOLONG);
  struct named **link = link_to(name);
  if (*link) return flags & O_CREAT && flags & O_EXCL ? failure(EEXIST) : &(*link)->semaphore;
  if (!(flags & O_CREAT)) return failure(ENOENT);

  va_list rest;
  va_start(rest, flags);
  (void)va_arg(rest, mode_t);
  int value = va_arg(rest, int);
  va_end(rest);
  if (value < 0) return failure(EINVAL);
  struct named *made = __allocate_uncounted(sizeof *made + strlen(name) + 1, 16);
  if (!made) return SEM_FAILED;
  *made = (struct named){.semaphore = {value}};
  strcpy(made->name, name);
  *link = made;
  return &made->semaphore;
}

int sem_close(sem_t *semaphore) { return semaphore ? 0 : fail(EINVAL); }

int sem_unlink(const char *name) {
  name += strspn(name, "/");
  if (strlen(name) > MAX_NAME) return fail(ENAMETOOLONG);
  struct named **link = link_to(name);
  if (!*link) return fail(ENOENT);
  *link = (*link)->next;
  return 0;
}
