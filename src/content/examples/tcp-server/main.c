/*
 * A server with one coroutine for each client, on one thread.
 *
 * Press Connect in the Network panel, twice, and type. Watch the Scheduler
 * panel too: io_read suspends only its caller, so the ticks never stop.
 */
#include <arpa/inet.h>
#include <err.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "coro.h"
#include "evq.h"
#include "io.h"

static void serve(void *arg)
{
    int fd = (intptr_t)arg;
    char message[256], answer[32];
    ssize_t length;

    printf("fd %d: a client connected\n", fd);
    const char *greeting = "Hello! Type something.\n";
    io_write(fd, greeting, strlen(greeting));

    while ((length = io_read(fd, message, sizeof message)) > 0) {
        sprintf(answer, "You sent %d bytes.\n", (int)length);
        io_write(fd, answer, strlen(answer));
    }
    printf("fd %d: the client left\n", fd);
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
    for (int seconds = 1;; seconds++) {
        coro_yield(); /* until the timer resumes it */
        printf("%s %d\n", (char *)name, seconds);
    }
}

static bool on_timer(void *coro)
{
    coro_resume(coro);
    return false; /* not done: keep the timer */
}

int main(void)
{
    coro_new(accept_clients, "acceptor", true);
    evq_add_timer(1.0, on_timer, coro_new(tick, "tick", true));
    return evq_run();
}
