// Two threads add to one member.
#include <pthread.h>

struct account { int id; long balance; };

static void *deposit(void *argument)
{
    struct account *account = argument;
    for (int i = 0; i < 20000; i++) {
        account->balance = account->balance + 10; // expect: lost-update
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
