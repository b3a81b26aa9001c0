// If the function of pthread_once is cancelled, a thread that was waiting runs its own.
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <unistd.h>

static pthread_once_t once = PTHREAD_ONCE_INIT;
static sem_t has_begun;

static void never_ends(void)
{
    sem_post(&has_begun);
    for (;;) pause();
}

static void greet(void)
{
    puts("the second function runs");
}

static void *call_once(void *function)
{
    pthread_once(&once, function);
    return NULL;
}

int main(void)
{
    pthread_t first, second;
    sem_init(&has_begun, 0, 0);
    pthread_create(&first, NULL, call_once, never_ends);
    sem_wait(&has_begun);
    pthread_create(&second, NULL, call_once, greet);
    usleep(10000);
    pthread_cancel(first);
    pthread_join(first, NULL);
    pthread_join(second, NULL);
    call_once(greet);
    return 0;
}
