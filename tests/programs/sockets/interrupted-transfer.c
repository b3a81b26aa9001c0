// A call that a signal interrupts after it has moved some bytes returns their count, even with
// SA_RESTART. The timer repeats, so the result does not depend on when the call blocks.
#include "loopback.h"
#include <signal.h>
#include <sys/time.h>

static char big[16 << 20];

static void tick(int signal) {}

static void report_short(const char *what, long count)
{
    printf("%s: %s\n", what, count > 0 && count < (long)sizeof big ? "a part" : "wrong");
}

int main(void)
{
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = tick, .sa_flags = SA_RESTART}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 20000}, {0, 20000}}, NULL);
    int ends[2], client, server;
    struct msghdr message = {.msg_iov = (struct iovec[]){{big, 3}, {big + 3, sizeof big - 3}},
                             .msg_iovlen = 2};

    pipe(ends);
    report_short("write to a pipe", write(ends[1], big, sizeof big));
    tcp_pair(&client, &server);
    report_short("send", send(client, big, sizeof big, 0));
    socketpair(AF_UNIX, SOCK_STREAM, 0, ends);
    report_short("sendmsg", sendmsg(ends[0], &message, 0));

    write(server, "hello", 5);
    await(client, POLLIN);
    report("peek at all", recv(client, big, 10, MSG_WAITALL | MSG_PEEK));
    report("recv all", recv(client, big, 10, MSG_WAITALL));
    write(ends[1], "hello", 5);
    report("recvmsg all", recvmsg(ends[0], &message, MSG_WAITALL));
}
