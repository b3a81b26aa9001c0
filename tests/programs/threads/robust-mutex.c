// A robust mutex whose owner ends is repaired by the next owner, or can never be locked again.
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define SHOW(call) printf("%s: %s\n", #call, strerror(call))

static pthread_mutex_t repaired, lost;
static sem_t are_locked;

static void *end_with_both(void *unused)
{
    pthread_mutex_lock(&repaired);
    pthread_mutex_lock(&lost);
    sem_post(&are_locked);
    usleep(10000);
    return NULL;
}

int main(void)
{
    pthread_mutexattr_t robust;
    pthread_mutexattr_init(&robust);
    SHOW(pthread_mutexattr_setrobust(&robust, PTHREAD_MUTEX_ROBUST));
    pthread_mutex_init(&repaired, &robust);
    pthread_mutex_init(&lost, &robust);
    sem_init(&are_locked, 0, 0);

    pthread_t thread;
    pthread_create(&thread, NULL, end_with_both, NULL);
    sem_wait(&are_locked);
    SHOW(pthread_mutex_unlock(&repaired));
    SHOW(pthread_mutex_lock(&repaired));
    SHOW(pthread_mutex_consistent(&repaired));
    SHOW(pthread_mutex_consistent(&repaired));
    SHOW(pthread_mutex_unlock(&repaired));
    SHOW(pthread_mutex_lock(&repaired));
    SHOW(pthread_mutex_destroy(&repaired));

    pthread_join(thread, NULL);
    SHOW(pthread_mutex_trylock(&lost));
    SHOW(pthread_mutex_unlock(&lost));
    SHOW(pthread_mutex_lock(&lost));
    return 0;
}
