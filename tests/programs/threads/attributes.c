// Each attribute of a lock has a default, keeps a good value and refuses a bad one.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define TRY(kind, name, good)                                                                      \
    do {                                                                                           \
        pthread_##kind##attr_t attributes;                                                         \
        int before, after;                                                                         \
        pthread_##kind##attr_init(&attributes);                                                    \
        pthread_##kind##attr_get##name(&attributes, &before);                                      \
        int accepted = pthread_##kind##attr_set##name(&attributes, good);                          \
        int refused = pthread_##kind##attr_set##name(&attributes, 100);                            \
        pthread_##kind##attr_get##name(&attributes, &after);                                       \
        printf(#kind " " #name ": %d to %d, errors %d and %d\n", before, after, accepted, refused); \
    } while (0)

static void *find_own_stack(void *unused)
{
    pthread_attr_t attributes;
    void *stack;
    size_t size;
    pthread_getattr_np(pthread_self(), &attributes);
    pthread_attr_getstack(&attributes, &stack, &size);
    printf("a local is in the stack: %d\n", (char *)&size - (char *)stack + 0UL < size);
    return NULL;
}

int main(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, find_own_stack, NULL);
    pthread_join(thread, NULL);
    find_own_stack(NULL);

    TRY(mutex, type, PTHREAD_MUTEX_ERRORCHECK);
    TRY(mutex, robust, PTHREAD_MUTEX_ROBUST);
    TRY(mutex, pshared, PTHREAD_PROCESS_SHARED);
    TRY(mutex, protocol, PTHREAD_PRIO_INHERIT);
    TRY(mutex, prioceiling, 50);
    TRY(cond, clock, CLOCK_MONOTONIC);
    TRY(cond, pshared, PTHREAD_PROCESS_SHARED);
    TRY(rwlock, pshared, PTHREAD_PROCESS_SHARED);
    TRY(barrier, pshared, PTHREAD_PROCESS_SHARED);

    const int options[] = {_SC_THREADS, _SC_SEMAPHORES, _SC_TIMERS, _SC_REALTIME_SIGNALS,
                           _SC_CPUTIME, _SC_THREAD_CPUTIME, _SC_MONOTONIC_CLOCK, _SC_SEM_VALUE_MAX};
    for (int i = 0; i < 8; i++) printf("%ld\n", sysconf(options[i]));

    sem_t full;
    sem_init(&full, 0, SEM_VALUE_MAX);
    puts(strerror(sem_post(&full) ? errno : 0));
    char name[NAME_MAX + 1] = "/";
    memset(name + 1, 'x', NAME_MAX - 1);
    puts(strerror(sem_unlink(name) ? errno : 0));
    puts(strerror(sem_open(name, O_CREAT, 0600, 0) == SEM_FAILED ? errno : 0));
    return 0;
}
