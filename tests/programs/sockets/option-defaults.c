// What options read as before they are set.
#include "loopback.h"
#include <netinet/tcp.h>

#define SHOW(level, name) show(#name, level, name)

static void show(const char *what, int level, int name)
{
    int value = -1;
    getsockopt(socket(AF_INET, SOCK_STREAM, 0), level, name, &value, &(socklen_t){sizeof value});
    printf("%s: %d\n", what, value);
}

int main(void)
{
    SHOW(SOL_SOCKET, SO_RCVLOWAT);
    SHOW(IPPROTO_IP, IP_TTL);
    SHOW(IPPROTO_TCP, TCP_KEEPIDLE);
    SHOW(IPPROTO_TCP, TCP_KEEPINTVL);
    SHOW(IPPROTO_TCP, TCP_KEEPCNT);
    SHOW(IPPROTO_TCP, TCP_QUICKACK);
}
