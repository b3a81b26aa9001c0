/*
 * One plain read stalls a whole server.
 *
 * Two scripted clients connect, and the first says nothing for three
 * seconds. Watch the ticks stop, and the second client wait in the queue.
 * To fix it, change read to io_read.
 */
#include <arpa/inet.h>
#include <err.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

#include "coro.h"
#include "evq.h"
#include "io.h"

static void serve(void *arg)
{
    int fd = (intptr_t)arg;
    char message[256];

    printf("waiting for the client on fd %d\n", fd);
    ssize_t length = read(fd, message, sizeof message); /* the mistake */
    if (length > 0)
        io_write(fd, message, length);
    printf("done with the client on fd %d\n", fd);
    close(fd);
}

static int listen_on(int port, int backlog)
{
    struct sockaddr_in address = {
        .sin_family = AF_INET,
        .sin_port = htons(port),
        .sin_addr.s_addr = htonl(INADDR_LOOPBACK),
    };
    int on = 1;
    int fd = socket(AF_INET, SOCK_STREAM, 0);
    setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    if (bind(fd, (struct sockaddr *)&address, sizeof address) < 0 ||
        listen(fd, backlog) < 0)
        err(1, "port %d", port);
    printf("listening on port %d\n", port);
    return fd;
}

static void accept_clients(void *name)
{
    int listener = listen_on(9000, 128);
    intptr_t fd;
    while ((fd = io_accept(listener, NULL, NULL)) >= 0)
        coro_detach(coro_new(serve, (void *)fd, true));
    err(1, "%s", (char *)name);
}

static void tick(void *name)
{
    double start = evq_now();
    for (;;) {
        io_sleep(1.0);
        printf("%s at %.1f s\n", (char *)name, evq_now() - start);
    }
}

int main(void)
{
    coro_new(accept_clients, "acceptor", true);
    coro_new(tick, "tick", true);
    return evq_run();
}
