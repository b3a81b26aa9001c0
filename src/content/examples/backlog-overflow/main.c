/*
 * Five scripted clients rush a server that accepts one a second.
 *
 * Watch the queue in the Network panel. On Linux a backlog of 2 holds
 * three. The other two clients are dropped, are told nothing, and get in
 * on a retry. Then press Burst, or try another operating system.
 */
#include <arpa/inet.h>
#include <err.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { BACKLOG = 2 };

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

int main(void)
{
    int listener = listen_on(9000, BACKLOG);

    for (int served = 1;; served++) {
        sleep(1); /* meanwhile the kernel queues clients for us */
        int fd = accept(listener, NULL, NULL);
        if (fd < 0)
            err(1, "accept");
        printf("accepted a client, %d so far\n", served);

        char unread[256]; /* closing over unread bytes resets the client */
        recv(fd, unread, sizeof unread, MSG_DONTWAIT);
        const char *answer = "Thank you for waiting.\n";
        send(fd, answer, strlen(answer), MSG_NOSIGNAL);
        close(fd);
    }
}
