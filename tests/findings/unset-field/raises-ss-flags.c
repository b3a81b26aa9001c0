// ss_flags is forgotten.
#include <signal.h>
#include <string.h>

/* Leaves old data where the next call has its variables. */
static void soil(void)
{
    char old[4096];
    memset(old, 0xee, sizeof old);
}

static int set_up(void)
{
    static char memory[65536];
    stack_t stack;
    stack.ss_sp = memory;
    stack.ss_size = sizeof memory;
    return sigaltstack(&stack, NULL); // expect: unset-field
}

int main(void)
{
    soil();
    return set_up() != 0;
}
