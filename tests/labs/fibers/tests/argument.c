#include <assert.h>

#include "fiber.h"

static int received;

static void keep(int argument)
{
    received = argument;
}

int main(void)
{
    assert(fiber_spawn(keep, 42) == 0);
    fiber_run();
    assert(received == 42);
    return 0;
}
