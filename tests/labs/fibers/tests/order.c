#include <stdio.h>

#include "fiber.h"

static void twice(int number)
{
    printf("%d begins\n", number);
    fiber_yield();
    printf("%d goes on\n", number);
    fiber_yield();
}

int main(void)
{
    fiber_spawn(twice, 1);
    fiber_spawn(twice, 2);
    fiber_run();
    return 0;
}
