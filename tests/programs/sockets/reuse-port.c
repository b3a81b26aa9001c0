// Sockets that share a port with SO_REUSEPORT share its clients, and each client keeps to one.
#include "loopback.h"

enum { CLIENTS = 60 };

static void share_port(int type, int fds[2])
{
    struct sockaddr_in address = any_loopback_port();
    for (int i = 0; i < 2; i++) {
        fds[i] = socket(AF_INET, type | SOCK_NONBLOCK, 0);
        setsockopt(fds[i], SOL_SOCKET, SO_REUSEPORT, &(int){1}, sizeof(int));
        report("bind", bind(fds[i], ADDRESS(address)));
        if (type == SOCK_STREAM) listen(fds[i], CLIENTS);
        address = address_of(fds[i]);
    }
}

int main(void)
{
    int fds[2], got[2] = {0};
    share_port(SOCK_STREAM, fds);
    for (int i = 0; i < CLIENTS; i++) tcp_client(fds[0]);
    usleep(50000);
    for (int i = 0; i < 2; i++)
        while (accept(fds[i], NULL, NULL) >= 0) got[i]++;
    printf("%d connections, for both: %d\n", got[0] + got[1], got[0] > 5 && got[1] > 5);

    share_port(SOCK_DGRAM, fds);
    for (char i = 0; i < CLIENTS; i++) {
        int client = socket(AF_INET, SOCK_DGRAM, 0);
        connect_to(client, fds[0]);
        write(client, &i, 1);
        write(client, &i, 1);
    }
    usleep(50000);
    int seen[2][CLIENTS] = {0}, faithful = 0;
    got[0] = got[1] = 0;
    for (int i = 0; i < 2; i++)
        for (unsigned char from; read(fds[i], &from, 1) == 1; got[i]++) faithful += ++seen[i][from] == 2;
    printf("%d senders kept to one, for both: %d\n", faithful, got[0] > 10 && got[1] > 10);
}
