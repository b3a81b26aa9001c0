// Every way to ask for FD_CLOEXEC shows in F_GETFD, and in no other flag.
#include "loopback.h"
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>

static void show(const char *what, int fd)
{
    printf("%s: %d %d\n", what, fcntl(fd, F_GETFD), fcntl(fd, F_GETFL) & (O_CLOEXEC | O_NONBLOCK));
}

int main(void)
{
    int ends[2];
    for (int on = 0; on < 2; on++) {
        show("device", open("/dev/null", O_RDONLY | on * O_CLOEXEC));
        show("file", open("made", O_RDWR | O_CREAT | on * O_CLOEXEC, 0600));
        pipe2(ends, on * (O_CLOEXEC | O_NONBLOCK));
        show("read end", ends[0]);
        show("write end", ends[1]);
        show("eventfd", eventfd(0, on * EFD_CLOEXEC));
        show("timerfd", timerfd_create(CLOCK_MONOTONIC, on * TFD_CLOEXEC));
        show("epoll", epoll_create1(on * EPOLL_CLOEXEC));
        show("socket", socket(AF_INET, SOCK_STREAM | on * SOCK_CLOEXEC, 0));
        show("dup3", dup3(ends[0], 50, on * O_CLOEXEC));
    }
    show("dup", dup(50));
    show("dup2", dup2(ends[0], 50));
    report("dup3 to itself", dup3(50, 50, 0));
    report("dup3 with another flag", dup3(50, 51, O_NONBLOCK));
    report("eventfd with another flag", eventfd(0, O_APPEND));
    report("timerfd with another flag", timerfd_create(CLOCK_MONOTONIC, 1));
}
