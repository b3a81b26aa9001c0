// A mask of 32 bits clears the high half of an address in main's stack.
#include <stdint.h>

int main(void)
{
    char buffer[64];
    char *aligned = (char *)((uintptr_t)(buffer + 15) & ~15u); // expect: truncated-pointer
    aligned[0] = 0;
}
