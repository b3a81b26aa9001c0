// _Thread_local variables, errno and the thread id are each thread's own, while all are alive.
#define _GNU_SOURCE
#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <unistd.h>

static _Thread_local int seeded = 100;
static __thread _Alignas(1024) char name[16];
static atomic_int arrived;

struct report {
    int id, seeded, errno_kept;
    pid_t tid;
    char name[16];
};

static void *run(void *argument)
{
    struct report *report = argument;
    seeded += report->id;
    snprintf(name, sizeof name, "thread %d", report->id);
    if ((unsigned long)name % 1024) puts("misaligned");
    errno = 1000 + report->id;
    for (arrived++; arrived < 3;) sched_yield();
    report->errno_kept = errno == 1000 + report->id;
    report->seeded = seeded;
    report->tid = syscall(SYS_gettid) == gettid() ? gettid() : getpid();
    sprintf(report->name, "%s", name);
    return NULL;
}

int main(void)
{
    struct report reports[3] = {{1}, {2}, {3}};
    pthread_t threads[3];
    seeded = -1;
    for (int i = 0; i < 3; i++) pthread_create(&threads[i], NULL, run, &reports[i]);
    for (int i = 0; i < 3; i++) pthread_join(threads[i], NULL);
    for (int i = 0; i < 3; i++) {
        struct report *r = &reports[i];
        printf("%s: %d, errno kept %d, own tid %d\n", r->name, r->seeded, r->errno_kept,
               r->tid != getpid() && r->tid != reports[(i + 1) % 3].tid);
    }
    printf("main: %d [%s], tid is pid %d\n", seeded, name, gettid() == getpid());
}
