/* The library ends this test, so main does not return. */
#include <assert.h>
#include <stdio.h>

#include "fiber.h"

static int started;

static void wait_for_others(int total)
{
    started++;
    fiber_yield();
    assert(started == total);
}

int main(void)
{
    for (int i = 0; i < 3; i++)
        fiber_spawn(wait_for_others, 3);
    fiber_run_and_exit();
    puts("FAIL: fiber_run_and_exit returned");
    return 1;
}
