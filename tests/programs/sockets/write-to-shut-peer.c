// Data for a TCP socket that has shut both directions resets the connection, though it is open.
#include "loopback.h"

int main(void)
{
    int client, server;
    tcp_pair(&client, &server);
    shutdown(server, SHUT_RDWR);
    report_read("the client reads", client, 8);
    report("first send", send(client, "a", 1, MSG_NOSIGNAL));
    usleep(50000);
    report("second send", send(client, "b", 1, MSG_NOSIGNAL));
    report_read("the server reads", server, 8);
    report_read("and again", server, 8);
}
