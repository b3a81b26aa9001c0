// A pending cancellation acts when a call on a descriptor begins, even if the call need not wait.
#include "loopback.h"
#include <pthread.h>
#include <sys/epoll.h>
#include <sys/select.h>

static int ends[2], listener, set;
static char byte;

static void *call(void *name)
{
    pthread_cancel(pthread_self());
    if (!strcmp(name, "read")) read(ends[0], &byte, 1);
    if (!strcmp(name, "write")) write(ends[1], "b", 1);
    if (!strcmp(name, "accept")) accept(listener, NULL, NULL);
    if (!strcmp(name, "poll")) poll(NULL, 0, 0);
    if (!strcmp(name, "select")) select(0, NULL, NULL, NULL, &(struct timeval){0});
    if (!strcmp(name, "epoll_wait")) epoll_wait(set, &(struct epoll_event){0}, 1, 0);
    return NULL;
}

int main(void)
{
    char *names[] = {"read", "write", "accept", "poll", "select", "epoll_wait"};
    pipe(ends);
    write(ends[1], "a", 1);
    tcp_client(listener = tcp_listener(1));
    set = epoll_create1(0);
    for (int i = 0; i < 6; i++) {
        pthread_t thread;
        void *result;
        pthread_create(&thread, NULL, call, names[i]);
        pthread_join(thread, &result);
        printf("%s: %s\n", names[i], result == PTHREAD_CANCELED ? "cancelled" : "returned");
    }
    report_read("still in the pipe", nonblocking(ends[0]), 8);
    report_poll("still in the queue", listener, POLLIN, 100);
}
