// What counts as an edge for EPOLLET, and that each edge is reported once.
#include "loopback.h"
#include <sys/epoll.h>
#include <sys/eventfd.h>

static int set;
static char block[65536];

static void look(const char *what)
{
    struct epoll_event event = {0};
    usleep(20000);
    epoll_wait(set, &event, 1, 0);
    int r = event.events;
    printf("%s:%s%s%s%s%s%s\n", what, r & EPOLLIN ? " IN" : "", r & EPOLLOUT ? " OUT" : "",
           r & EPOLLRDHUP ? " RDHUP" : "", r & EPOLLHUP ? " HUP" : "", r & EPOLLERR ? " ERR" : "",
           r ? "" : " nothing");
    if (epoll_wait(set, &event, 1, 0)) puts("and again");
}

static void watch(const char *what, int fd, int events)
{
    set = epoll_create1(0);
    epoll_ctl(set, EPOLL_CTL_ADD, fd, &(struct epoll_event){events | EPOLLET});
    look(what);
}

static void fill_and_drain(int writer, int reader)
{
    long unread = 0;
    for (int count; (count = write(nonblocking(writer), block, sizeof block)) > 0;) unread += count;
    while (unread > 0) unread -= read(reader, block, sizeof block);
    look("  filled and drained");
}

int main(void)
{
    int listener = tcp_listener(4), client = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
    watch("TCP", client, EPOLLIN | EPOLLOUT);
    connect_to(client, listener);
    look("  connected");
    int server = accept(listener, NULL, NULL);
    write(server, "a", 1);
    look("  data");
    write(server, "b", 1);
    look("  more data");
    write(client, "c", 1);
    read(server, block, 1);
    look("  the peer reads");
    fill_and_drain(client, server);
    shutdown(server, SHUT_WR);
    look("  the peer ends");
    shutdown(client, SHUT_WR);
    look("  both have ended");

    tcp_pair(&client, &server);
    watch("TCP, only for writing", client, EPOLLOUT);
    write(server, "a", 1);
    look("  data");
    close(server);
    look("  the peer closes");

    watch("listener", listener, EPOLLIN);
    tcp_client(listener);
    look("  a client");
    tcp_client(listener);
    look("  another");
    accept(listener, NULL, NULL);
    look("  one is accepted");

    client = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
    watch("refused", client, EPOLLOUT);
    connect_to(client, bound_socket(SOCK_STREAM));
    look("  connect");

    int ends[2];
    socketpair(AF_UNIX, SOCK_STREAM, 0, ends);
    watch("AF_UNIX", ends[0], EPOLLIN | EPOLLOUT | EPOLLRDHUP);
    write(ends[0], "a", 1);
    look("  written");
    read(ends[1], block, 1);
    look("  the peer reads");
    fill_and_drain(ends[0], ends[1]);
    close(ends[1]);
    look("  the peer closes");

    server = bound_socket(SOCK_DGRAM), client = socket(AF_INET, SOCK_DGRAM, 0);
    connect_to(client, server);
    watch("UDP", server, EPOLLIN);
    for (int i = 0; i < 2; i++) {
        send(client, "", 0, 0);
        look("  an empty datagram");
    }

    pipe(ends);
    watch("a pipe's write end", ends[1], EPOLLOUT);
    write(ends[1], "a", 1);
    read(ends[0], block, 1);
    look("  written and read");
    fill_and_drain(ends[1], ends[0]);
    watch("its read end", ends[0], EPOLLIN);
    write(ends[1], "a", 1);
    look("  data");
    close(ends[1]);
    look("  closed");

    int counter = eventfd(0, 0);
    watch("eventfd", counter, EPOLLIN | EPOLLOUT);
    eventfd_write(counter, 1);
    look("  written");
    eventfd_read(counter, &(eventfd_t){0});
    look("  read");
}
