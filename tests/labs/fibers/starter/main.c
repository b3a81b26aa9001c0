#include <stdio.h>

#include "fiber.h"

static void count(int name)
{
    for (int i = 1; i <= 2; i++) {
        printf("%c%d\n", name, i);
        fiber_yield();
    }
}

int main(void)
{
    fiber_spawn(count, 'A');
    fiber_spawn(count, 'B');
    fiber_run();
    puts("finished");
    return 0;
}
