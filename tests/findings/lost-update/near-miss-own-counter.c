// Each thread adds to a counter of its own, and stores a value that does not depend on the old one.
#include <pthread.h>

struct account { int id; long balance; };
static _Thread_local long own;

static void *deposit(void *argument)
{
    struct account *account = argument;
    for (int i = 0; i < 20000; i++) {
        own++;
        account->balance = account->id + own;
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
