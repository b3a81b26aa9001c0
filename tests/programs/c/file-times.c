// A file's times can be set, one at a time too.
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static void show(int result, int fd)
{
    struct stat status;
    printf("%s: ", strerror(result ? errno : 0));
    fstat(fd, &status);
    printf("%ld %ld\n", status.st_atime, status.st_mtime);
}

int main(void)
{
    int fd = creat("note", 0644);
    show(futimens(fd, (struct timespec[]){{5, 0}, {2000000001, 999999999}}), fd);
    show(utimensat(AT_FDCWD, "note", (struct timespec[]){{0, UTIME_OMIT}, {7, 0}}, 0), fd);
    show(futimens(fd, (struct timespec[]){{0, -1}, {0, 0}}), fd);
    show(utimensat(AT_FDCWD, "none", NULL, 0), fd);
    return remove("note");
}
