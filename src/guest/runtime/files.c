/* Files, which the machine keeps in memory for one run. */
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "machine.h"

static mode_t creation_mask = 022;

mode_t umask(mode_t mask) {
  mode_t old = creation_mask;
  creation_mask = mask & 0777;
  return old;
}

int open(const char *path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
  va_end(rest);
  return checked(__file_open(path, flags, mode & ~creation_mask));
}

int creat(const char *path, mode_t mode) {
  return open(path, O_WRONLY | O_CREAT | O_TRUNC, mode);
}

FILE *tmpfile(void) {
  int fd = checked(__file_temporary());
  return fd < 0 ? NULL : fdopen(fd, "w+");
}

int mkstemp(char *pattern) {
  static unsigned names_tried;
  size_t length = strlen(pattern);
  if (length < 6 || strcmp(pattern + length - 6, "XXXXXX")) return fail(EINVAL);
  int fd;
  do {
    unsigned number = names_tried++;
    for (int i = 1; i <= 6; i++, number /= 26) pattern[length - i] = 'a' + number % 26;
    fd = __file_open(pattern, O_RDWR | O_CREAT | O_EXCL, 0600);
  } while (fd == -EEXIST);
  return checked(fd);
}

char *tmpnam(char *name) {
  static char own[L_tmpnam];
  int fd = mkstemp(name = strcpy(name ? name : own, P_tmpdir "/fileXXXXXX"));
  return fd < 0 || close(fd) || unlink(name) ? NULL : name;
}

/* No other code runs between the seeks, since a file never blocks. */
static ssize_t transfer_at(int fd, void *buffer, size_t size, off_t offset, int is_write) {
  off_t before = lseek(fd, 0, SEEK_CUR);
  if (before < 0 || lseek(fd, offset, SEEK_SET) < 0) return -1;
  ssize_t result = is_write ? write(fd, buffer, size) : read(fd, buffer, size);
  lseek(fd, before, SEEK_SET);
  return result;
}

ssize_t pread(int fd, void *buffer, size_t size, off_t offset) {
  return transfer_at(fd, buffer, size, offset, 0);
}

ssize_t pwrite(int fd, const void *buffer, size_t size, off_t offset) {
  return transfer_at(fd, (void *)buffer, size, offset, 1);
}

int ftruncate(int fd, off_t size) { return checked(__file_resize(fd, size)); }

int truncate(const char *path, off_t size) {
  int fd = checked(__file_open(path, O_WRONLY, 0));
  if (fd < 0) return -1;
  int result = __file_resize(fd, size);
  close(fd);
  return checked(result);
}

int fsync(int fd) {
  return lseek(fd, 0, SEEK_CUR) >= 0 ? 0 : fail(errno == ESPIPE ? EINVAL : errno);
}

int fdatasync(int fd) { return fsync(fd); }

/* The machine gives times in seconds since the program started. */
static int finish_status(int result, struct stat *status) {
  if (result < 0) return fail(-result);
  time_t start = time(NULL) - (time_t)(__clock_now() / 1e9);
  status->st_atime += start;
  status->st_mtime += start;
  status->st_ctim = status->st_mtim;
  status->st_uid = status->st_gid = getuid();
  return 0;
}

int fstat(int fd, struct stat *status) { return finish_status(__file_status(fd, status), status); }

int stat(const char *path, struct stat *status) {
  return finish_status(__path_status(path, status), status);
}

int lstat(const char *path, struct stat *status) { return stat(path, status); }

static int set_times(int fd, const char *path, const struct timespec times[2]) {
  if (times && times[0].tv_nsec == UTIME_OMIT && times[1].tv_nsec == UTIME_OMIT) return 0;
  nanoseconds wanted[2];
  for (int i = 0; i < 2; i++) {
    if (!times || times[i].tv_nsec == UTIME_NOW) wanted[i] = __clock_now();
    else if (times[i].tv_nsec == UTIME_OMIT) wanted[i] = __builtin_nan("");
    else if (!is_deadline(&times[i])) return fail(EINVAL);
    /* Files keep whole seconds. The half second outlasts the rounding of a large double. */
    else wanted[i] = __deadline(CLOCK_REALTIME, &(struct timespec){times[i].tv_sec, BILLION / 2});
  }
  return checked(__file_set_times(fd, path, wanted[0], wanted[1]));
}

int futimens(int fd, const struct timespec times[2]) { return set_times(fd, NULL, times); }

int utimensat(int folder, const char *path, const struct timespec times[2], int flags) {
  if (!path) return fail(EINVAL);
  return folder == AT_FDCWD || *path == '/' ? set_times(-1, path, times) : fail(ENOTSUP);
}

/* A project's files are at the root, and there is no chdir. */
char *getcwd(char *path, size_t size) {
  if (!path && !size) return strdup("/");
  if (size < sizeof "/") return fail(size ? ERANGE : EINVAL), NULL;
  return path || (path = malloc(size)) ? strcpy(path, "/") : NULL;
}

int access(const char *path, int wanted) { return checked(__path_access(path, wanted)); }
int chmod(const char *path, mode_t mode) { return checked(__path_set_mode(path, mode)); }
int mkdir(const char *path, mode_t mode) {
  return checked(__path_make_directory(path, mode & ~creation_mask));
}
int rmdir(const char *path) { return checked(__path_remove(path, 1)); }
int unlink(const char *path) { return checked(__path_remove(path, 0)); }
int rename(const char *from, const char *to) { return checked(__path_rename(from, to)); }

int remove(const char *path) {
  int result = __path_remove(path, 0);
  return checked(result == -EISDIR ? __path_remove(path, 1) : result);
}
