#include "door.h"

#include <arpa/inet.h>
#include <err.h>
#include <sys/socket.h>

int open_door(int port)
{
    struct sockaddr_in address = {
        .sin_family = AF_INET,
        .sin_port = htons(port),
        .sin_addr.s_addr = htonl(INADDR_LOOPBACK),
    };
    int fd = socket(AF_INET, SOCK_STREAM, 0);
    if (bind(fd, (struct sockaddr *)&address, sizeof address) < 0)
        err(1, "bind");

    /* 8 is just enough. This asks for as many as the system allows. */
    if (listen(fd, SOMAXCONN) < 0)
        err(1, "listen");
    return fd;
}
