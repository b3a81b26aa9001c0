// A stream's lock holds off every stdio call of another thread, on that stream only.
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <unistd.h>

static FILE *other_stream;
static sem_t has_begun;

static void *interrupt(void *way)
{
    fputs("not held off\n", other_stream);
    int is_busy = ftrylockfile(stdout) != 0;
    sem_post(&has_begun);
    switch ((long)way) {
    case 0: printf("printf, busy %d\n", is_busy); break;
    case 1: puts("puts"); break;
    case 2: putchar('\n'); break;
    case 3: fwrite("fwrite\n", 1, 7, stdout); break;
    case 4: printf("%p\n", NULL); break;
    }
    return NULL;
}

int main(void)
{
    other_stream = tmpfile();
    sem_init(&has_begun, 0, 0);
    for (long way = 0; way < 5; way++) {
        pthread_t thread;
        flockfile(stdout);
        flockfile(stdout);
        putchar('(');
        pthread_create(&thread, NULL, interrupt, (void *)way);
        sem_wait(&has_begun);
        funlockfile(stdout);
        usleep(10000);
        printf("together) ");
        funlockfile(stdout);
        pthread_join(thread, NULL);
    }
    return 0;
}
