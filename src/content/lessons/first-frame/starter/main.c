#include <stdio.h>

#include "context.h"

static struct context home, first, second;
static char first_stack[32 * 1024], second_stack[32 * 1024];

static void alice(void)
{
    puts("alice starts");
    context_switch(&first, &second);
    puts("alice continues");
    context_switch(&first, &home);
}

static void bob(void)
{
    puts("bob starts");
    context_switch(&second, &first);
}

int main(void)
{
    context_make(&first, first_stack, sizeof first_stack, alice);
    context_make(&second, second_stack, sizeof second_stack, bob);
    puts("both are made");
    context_switch(&home, &first);
    puts("main is back");
    return 0;
}
