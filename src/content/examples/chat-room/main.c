/*
 * A chat room: what one guest types, the others see.
 *
 * Press Connect in the Network panel a few times, and type. Watch `seats`:
 * it needs no lock, since a coroutine loses the processor only in an io_
 * call.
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

enum { SEATS = 16, EMPTY = 0 };

static int seats[SEATS]; /* each guest's socket */

static void tell_others(int seat, const char *news)
{
    char line[300];
    snprintf(line, sizeof line, "guest %d %s\n", seat, news);
    fputs(line, stdout);
    for (int other = 0; other < SEATS; other++)
        if (other != seat && seats[other] != EMPTY)
            io_write(seats[other], line, strlen(line));
}

static void chat(int seat)
{
    char text[256], news[280];
    ssize_t length;

    sprintf(text, "Welcome, guest %d.\n", seat);
    io_write(seats[seat], text, strlen(text));
    while ((length = io_read(seats[seat], text, sizeof text)) > 0) {
        if (text[length - 1] == '\n')
            length--;
        sprintf(news, "says: %.*s", (int)length, text);
        tell_others(seat, news);
    }
}

static void serve(void *arg)
{
    int fd = (intptr_t)arg;
    int seat = 0;
    while (seat < SEATS && seats[seat] != EMPTY)
        seat++;

    if (seat < SEATS) {
        seats[seat] = fd;
        tell_others(seat, "comes in");
        chat(seat);
        seats[seat] = EMPTY;
        tell_others(seat, "leaves");
    } else {
        const char *apology = "Sorry, the room is full.\n";
        io_write(fd, apology, strlen(apology));
    }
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

int main(void)
{
    coro_new(accept_clients, "acceptor", true);
    return evq_run();
}
