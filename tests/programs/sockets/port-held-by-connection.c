// A connection keeps its port in use after the listener has closed, and so does TIME_WAIT.
#include "loopback.h"

static struct sockaddr_in address;

static int socket_with(int option)
{
    int fd = socket(AF_INET, SOCK_STREAM, 0);
    if (option) setsockopt(fd, SOL_SOCKET, option, &(int){1}, sizeof(int));
    return fd;
}

static void connect_and_stop_listening(int option, int *client, int *server)
{
    int listener = socket_with(option);
    address = any_loopback_port();
    bind(listener, ADDRESS(address));
    listen(listener, 1);
    address = address_of(listener);
    *client = tcp_client(listener);
    *server = accept(listener, NULL, NULL);
    close(listener);
}

static void try_again(const char *what)
{
    int options[] = {0, SO_REUSEADDR, SO_REUSEPORT};
    usleep(20000);
    printf("  %s:", what);
    for (int i = 0; i < 3; i++) {
        int fd = socket_with(options[i]);
        printf(" %s", bind(fd, ADDRESS(address)) || listen(fd, 1) ? error_name(errno) : "free");
        close(fd);
    }
    puts("");
}

static void close_in_order(int first, int second)
{
    close(first);
    await(second, POLLIN);
    close(second);
}

static void try_endings(const char *name, int option)
{
    int client, server;
    puts(name);
    connect_and_stop_listening(option, &client, &server);
    try_again("open");
    close_in_order(server, client);
    try_again("the server closed first");

    connect_and_stop_listening(option, &client, &server);
    close_in_order(client, server);
    try_again("the client closed first");

    connect_and_stop_listening(option, &client, &server);
    setsockopt(server, SOL_SOCKET, SO_LINGER, &(struct linger){1, 0}, sizeof(struct linger));
    close(server);
    try_again("reset");
}

int main(void)
{
    try_endings("no option", 0);
    try_endings("SO_REUSEADDR", SO_REUSEADDR);
    try_endings("SO_REUSEPORT", SO_REUSEPORT);
}
