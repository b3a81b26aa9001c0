// A blocked call keeps its open file when another thread closes or replaces the descriptor.
// shutdown is what wakes it.
#include "loopback.h"
#include <pthread.h>
#include <signal.h>
#include <sys/epoll.h>

static int fd;
static char big[16 << 20];
static pthread_t thread;

static void *reading(void *what) { return report(what, read(fd, big, 8)), NULL; }
static void *accepting(void *what) { return report(what, accept(fd, NULL, NULL) < 0 ? -1 : 0), NULL; }
static void *polling(void *what) { return report_poll(what, fd, POLLIN, -1), NULL; }

static void *writing(void *what)
{
    long count = write(fd, big, sizeof big);
    printf("%s: %s\n", (char *)what, count == sizeof big ? "all" : count > 0 ? "a part" : "none");
    return NULL;
}

static void *waiting_in_epoll(void *what)
{
    report(what, epoll_wait(fd, &(struct epoll_event){0}, 1, -1));
    return NULL;
}

static void block_in(void *(*call)(void *), int on, char *what)
{
    fd = on;
    pthread_create(&thread, NULL, call, what);
    usleep(150000);
}

static void finish(void) { pthread_join(thread, NULL); }

static void shut_under(void *(*call)(void *), int on, int how, char *what)
{
    block_in(call, on, what);
    int error = shutdown(on, how) ? errno : 0;
    finish();
    printf("  shutdown: %s\n", error_name(error));
}

int main(void)
{
    signal(SIGPIPE, SIG_IGN);
    int ends[2], other[2], client, server;

    pipe(ends);
    block_in(reading, ends[0], "read after close");
    close(ends[0]);
    usleep(20000);
    write(ends[1], "abc", 3);
    finish();
    report("then nobody reads", write(ends[1], "abc", 3));

    pipe(ends), pipe(other);
    write(other[1], "other", 5);
    block_in(reading, ends[0], "read after dup2");
    dup2(other[0], ends[0]);
    usleep(20000);
    write(ends[1], "ab", 2);
    finish();

    pipe(ends);
    block_in(writing, ends[1], "write after close");
    close(ends[1]);
    static char sink[65536];
    while (read(ends[0], sink, sizeof sink) > 0) continue;
    finish();

    tcp_pair(&client, &server);
    block_in(polling, server, "poll after close");
    close(server);
    report_poll("the peer sees", client, POLLIN, 20);
    write(client, "a", 1);
    finish();

    int listener = tcp_listener(1);
    struct sockaddr_in address = address_of(listener);
    block_in(accepting, listener, "accept after close");
    client = socket(AF_INET, SOCK_STREAM, 0);
    close(listener);
    connect(client, ADDRESS(address));
    finish();

    int set = epoll_create1(0);
    pipe(ends);
    epoll_ctl(set, EPOLL_CTL_ADD, ends[0], &(struct epoll_event){EPOLLIN});
    block_in(waiting_in_epoll, set, "epoll_wait after close");
    close(set);
    write(ends[1], "a", 1);
    finish();

    pipe(ends);
    block_in(reading, ends[0], "cancelled");
    close(ends[0]);
    pthread_cancel(thread);
    finish();
    report("after a cancelled read", write(ends[1], "a", 1));

    shut_under(accepting, tcp_listener(1), SHUT_RDWR, "accept");
    tcp_pair(&client, &server);
    shut_under(reading, server, SHUT_RD, "TCP read");
    shut_under(writing, server, SHUT_WR, "TCP write");
    socketpair(AF_UNIX, SOCK_STREAM, 0, ends);
    shut_under(polling, ends[0], SHUT_RDWR, "AF_UNIX poll");
    shut_under(reading, bound_socket(SOCK_DGRAM), SHUT_RDWR, "UDP read");
    report("UDP read that may not wait", read(nonblocking(fd), big, 1));
    shut_under(reading, socket(AF_UNIX, SOCK_DGRAM, 0), SHUT_RD, "AF_UNIX datagram read");
}
