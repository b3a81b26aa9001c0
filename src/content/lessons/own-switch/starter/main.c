#include <stdio.h>
#include <stdlib.h>

#include "context.h"

/* In start.S. It is needed only until you have written context_make. */
void context_start(struct context *from, char *top, void (*entry)(void));

static struct context home, partner;
static _Alignas(16) char stack[32 * 1024];

static void pong(void)
{
    for (int round = 1; round <= 2; round++) {
        printf("pong %d\n", round);
        context_switch(&partner, &home);
    }
    puts("pong 3");
    exit(0);
}

int main(void)
{
    puts("ping 1");
    context_start(&home, stack + sizeof stack, pong);
    for (int round = 2; round <= 3; round++) {
        printf("ping %d\n", round);
        context_switch(&home, &partner);
    }
    return 1; /* pong ends the program. */
}
