// MSG_WAITALL and SO_RCVLOWAT make a receive wait for more than the first byte.
#include "loopback.h"
#include <pthread.h>

static int reader, writer;
static char text[16];

static void *write_slowly(void *rest)
{
    for (char *next = rest; *next; next++) {
        usleep(10000);
        write(writer, next, 1);
    }
    return NULL;
}

// Makes "ab" ready to read. The rest follows a byte at a time.
static pthread_t feed(char *rest)
{
    pthread_t thread;
    write(writer, "ab", 2);
    pthread_create(&thread, NULL, write_slowly, rest);
    return thread;
}

static void show(const char *what, int count)
{
    printf("%s: %d [%.*s]\n", what, count, count < 0 ? 0 : count, text);
}

static void set_low_water(int bytes)
{
    setsockopt(reader, SOL_SOCKET, SO_RCVLOWAT, &bytes, sizeof bytes);
    getsockopt(reader, SOL_SOCKET, SO_RCVLOWAT, &bytes, &(socklen_t){sizeof bytes});
    printf("low water: %d\n", bytes);
}

static void try_stream(void)
{
    struct msghdr message = {.msg_iov = (struct iovec[]){{text, 3}, {text + 3, 2}}, .msg_iovlen = 2};
    pthread_t thread = feed("cde");
    show("recvmsg", recvmsg(reader, &message, MSG_WAITALL));
    pthread_join(thread, NULL);

    write(writer, "ab", 2);
    await(reader, POLLIN);
    show("without waiting", recv(reader, text, 5, MSG_WAITALL | MSG_DONTWAIT));

    set_low_water(4);
    write(writer, "ab", 2);
    report_poll("below low water", reader, POLLIN, 30);
    show("less than low water is asked for", read(reader, text, 2));
    thread = feed("");
    pthread_join(thread, NULL);
    show("below low water, without waiting", recv(reader, text, 9, MSG_DONTWAIT));
    pthread_create(&thread, NULL, write_slowly, "wxyz");
    show("low water", read(reader, text, sizeof text));
    pthread_join(thread, NULL);
    set_low_water(0);

    write(writer, "end", 3);
    close(writer);
    show("peek at the end", recv(reader, text, 9, MSG_WAITALL | MSG_PEEK));
    show("the end", recv(reader, text, 9, MSG_WAITALL));
}

int main(void)
{
    puts("TCP");
    tcp_pair(&reader, &writer);
    pthread_t thread = feed("cde");
    show("peek", recv(reader, text, 5, MSG_WAITALL | MSG_PEEK));
    pthread_join(thread, NULL);
    strcpy(text, "-----");
    show("thrown away", recv(reader, text, 5, MSG_TRUNC));
    try_stream();

    puts("AF_UNIX");
    int ends[2];
    socketpair(AF_UNIX, SOCK_STREAM, 0, ends);
    reader = ends[0], writer = ends[1];
    write(writer, "ab", 2);
    show("peek", recv(reader, text, 5, MSG_WAITALL | MSG_PEEK));
    read(reader, text, 2);
    try_stream();

    socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends);
    write(ends[1], "ab", 2);
    show("a message", recv(ends[0], text, 5, MSG_WAITALL));
}
