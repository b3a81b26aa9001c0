#include "fiber.h"

int fiber_spawn(void (*function)(int), int argument)
{
    return -1;
}

void fiber_yield(void)
{
}

void fiber_run(void)
{
}

void fiber_run_and_exit(void)
{
}
