// Every call that takes a time refuses nanoseconds that were not carried, and an unknown clock.
#define _GNU_SOURCE
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/timerfd.h>
#include <time.h>

#define RETURNED(call) printf("%s: %s\n", #call, strerror(call))
#define IN_ERRNO(call) printf("%s: %s\n", #call, strerror(call < 0 ? errno : 0))

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_rwlock_t rwlock = PTHREAD_RWLOCK_INITIALIZER;
static pthread_cond_t condition = PTHREAD_COND_INITIALIZER;

int main(void)
{
    const struct timespec bad = {time(NULL), 1000000000}, negative = {0, -1}, past = {-5, 0};
    RETURNED(pthread_mutex_timedlock(&mutex, &bad));
    RETURNED(pthread_mutex_timedlock(&mutex, &bad));
    RETURNED(pthread_mutex_timedlock(&mutex, &negative));
    RETURNED(pthread_mutex_timedlock(&mutex, &past));
    RETURNED(pthread_cond_timedwait(&condition, &mutex, &bad));
    RETURNED(pthread_cond_timedwait(&condition, &mutex, &past));
    RETURNED(pthread_rwlock_timedrdlock(&rwlock, &bad));
    RETURNED(pthread_rwlock_timedwrlock(&rwlock, &negative));
    RETURNED(pthread_rwlock_timedwrlock(&rwlock, &past));
    RETURNED(pthread_rwlock_timedrdlock(&rwlock, &past));

    sem_t semaphore;
    sem_init(&semaphore, 0, 0);
    IN_ERRNO(sem_timedwait(&semaphore, &bad));
    IN_ERRNO(sem_timedwait(&semaphore, &past));

    sigset_t none;
    sigemptyset(&none);
    IN_ERRNO(sigtimedwait(&none, NULL, &bad));
    IN_ERRNO(ppoll(NULL, 0, &past, NULL));
    IN_ERRNO(nanosleep(&negative, NULL));
    IN_ERRNO(timerfd_settime(timerfd_create(CLOCK_REALTIME, 0), 0, &(struct itimerspec){bad}, NULL));

    const struct timespec brief = {0, 1000};
    RETURNED(clock_nanosleep(4242, 0, &brief, NULL));
    RETURNED(clock_nanosleep(CLOCK_THREAD_CPUTIME_ID, 0, &brief, NULL));
    RETURNED(clock_nanosleep(CLOCK_MONOTONIC_RAW, 0, &brief, NULL));
    return 0;
}
