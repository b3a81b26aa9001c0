/* Calls on any descriptor. libc's stdio is built on these. */
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/uio.h>
#include <unistd.h>

#include "machine.h"

/* A prompt without a newline has to show before the program waits for its answer. */
static void show_prompt(int fd) {
  if (fd == STDIN_FILENO) fflush(stdout);
}

ssize_t read(int fd, void *buffer, size_t size) {
  show_prompt(fd);
  return checked(__fd_read(fd, buffer, size, __clock_now()));
}

ssize_t readv(int fd, const struct iovec *parts, int count) {
  show_prompt(fd);
  return checked(__fd_read_parts(fd, parts, count, __clock_now()));
}

ssize_t write(int fd, const void *buffer, size_t size) {
  return checked(__fd_write(fd, buffer, size, __clock_now()));
}

/* Never suspends: stdio writes through it, and printf is not instrumented to be unwound. */
ssize_t writev(int fd, const struct iovec *parts, int count) {
  return checked(__fd_write_now(fd, parts, count));
}

int close(int fd) { return checked(__fd_close(fd)); }
int dup(int fd) { return checked(__fd_control(fd, F_DUPFD, 0)); }
int dup2(int fd, int copy) { return checked(__fd_duplicate_to(fd, copy, 0)); }
int posix_close(int fd, int flags) { return close(fd); }
int pipe(int ends[2]) { return checked(__fd_pipe(ends, 0)); }
int pipe2(int ends[2], int flags) { return checked(__fd_pipe(ends, flags)); }

/* freopen uses it too. */
int __dup3(int fd, int copy, int flags) {
  if (fd == copy || flags & ~O_CLOEXEC) return fail(EINVAL);
  return checked(__fd_duplicate_to(fd, copy, flags));
}
ALIAS(dup3, __dup3);

int fcntl(int fd, int command, ...) {
  va_list rest;
  va_start(rest, command);
  int value = command == F_GETFL || command == F_GETFD ? 0 : va_arg(rest, int);
  va_end(rest);
  return checked(__fd_control(fd, command, value));
}

int ioctl(int fd, int request, ...) {
  va_list rest;
  va_start(rest, request);
  void *value = va_arg(rest, void *);
  va_end(rest);
  return checked(__fd_ioctl(fd, request, value));
}

/* stdio asks too, and must leave errno alone. */
int __isatty(int fd) { return __fd_check_terminal(fd) == 0; }
int isatty(int fd) { return checked(__fd_check_terminal(fd)) == 0; }

off_t __lseek(int fd, off_t offset, int whence) {
  double position = __file_seek(fd, offset, whence);
  return position < 0 ? fail(-position) : (off_t)position;
}

ALIAS(lseek, __lseek);
