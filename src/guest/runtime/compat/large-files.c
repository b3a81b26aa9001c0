/* The names from when file offsets had two sizes. */
#undef _GNU_SOURCE /* which makes them macros */
#include <dirent.h>
#include <stdio.h>

FILE *fopen64(const char *path, const char *mode) { return fopen(path, mode); }
FILE *freopen64(const char *path, const char *mode, FILE *it) { return freopen(path, mode, it); }
int fseeko64(FILE *stream, off_t offset, int whence) { return fseeko(stream, offset, whence); }
off_t ftello64(FILE *stream) { return ftello(stream); }
int fgetpos64(FILE *stream, fpos_t *position) { return fgetpos(stream, position); }
int fsetpos64(FILE *stream, const fpos_t *position) { return fsetpos(stream, position); }
int alphasort64(const struct dirent **a, const struct dirent **b) { return alphasort(a, b); }
int versionsort(const struct dirent **, const struct dirent **);
int versionsort64(const struct dirent **a, const struct dirent **b) { return versionsort(a, b); }
