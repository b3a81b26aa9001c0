#include <stdio.h>

#include "fiber.h"

static int resumed;

static void pause_once(int unused)
{
    fiber_yield();
    resumed++;
}

int main(void)
{
    for (int i = 0; i < 20; i++)
        fiber_spawn(pause_once, 0);
    fiber_run();
    if (resumed != 20) {
        printf("FAIL: %d of 20 fibers were resumed\n", resumed);
        return 0;
    }
    return 0;
}
