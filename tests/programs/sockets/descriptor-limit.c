// RLIMIT_NOFILE bounds every new descriptor.
#include "loopback.h"
#include <sys/resource.h>

static void attempt(const char *what, int result)
{
    printf("%s: %s\n", what, result < 0 ? strerror(errno) : "done");
}

int main(void)
{
    int listener = tcp_listener(1), ends[2], last = -1;
    tcp_client(listener);
    attempt("set", setrlimit(RLIMIT_NOFILE, &(struct rlimit){16, 32}));
    struct rlimit limit;
    getrlimit(RLIMIT_NOFILE, &limit);
    printf("%d %d %d %ld\n", (int)limit.rlim_cur, (int)limit.rlim_max, getdtablesize(),
           sysconf(_SC_OPEN_MAX));
    for (int fd; (fd = dup(1)) >= 0;) last = fd;
    printf("the last is %d\n", last);
    attempt("socket", socket(AF_INET, SOCK_STREAM, 0));
    attempt("accept", accept(listener, NULL, NULL));
    attempt("open", open("/dev/null", O_RDONLY));
    attempt("pipe", pipe(ends));
    attempt("dup2", dup2(1, 16));
    attempt("F_DUPFD", fcntl(1, F_DUPFD, 16));
    attempt("soft above hard", setrlimit(RLIMIT_NOFILE, &(struct rlimit){33, 32}));
    attempt("raise", setrlimit(RLIMIT_NOFILE, &(struct rlimit){32, 32}));
    attempt("accept", accept(listener, NULL, NULL));
    attempt("no core files", setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}));
}
