// A mutex covers the update.
#include <pthread.h>

struct account { int id; long balance; };
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static void *deposit(void *argument)
{
    struct account *account = argument;
    for (int i = 0; i < 20000; i++) {
        pthread_mutex_lock(&lock);
        account->balance += 10;
        pthread_mutex_unlock(&lock);
    }
    return NULL;
}

int main(void)
{
    struct account *account = calloc(1, sizeof *account);
    pthread_t other;
    pthread_create(&other, NULL, deposit, account);
    deposit(account);
    pthread_join(other, NULL);
}
