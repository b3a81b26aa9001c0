// Blocks of mixed sizes keep their contents while far more than all of memory is freed and reused.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SLOTS = 200 };

int main(void)
{
    unsigned char *blocks[SLOTS] = {0};
    size_t sizes[SLOTS], total = 0;
    int damaged = 0;
    for (int round = 0; round < 20000; round++) {
        int slot = rand() % SLOTS;
        unsigned char *old = blocks[slot];
        if (old) damaged += old[0] != slot || memcmp(old, old + 1, sizes[slot] - 1) != 0;
        free(old);

        int bits = rand() % 20;
        total += sizes[slot] = 1 + rand() % (1 << bits);
        size_t alignment = round % 7 ? 16 : 512;
        blocks[slot] = aligned_alloc(alignment, sizes[slot]);
        damaged += (uintptr_t)blocks[slot] % alignment != 0;
        memset(blocks[slot], slot, sizes[slot]);
        if (round % 5000 == 0) memset(sbrk(100), 0xff, 100);
    }
    printf("%zu MiB, %d damaged\n", total >> 20, damaged);
    printf("beyond an int: %d\n", (uintptr_t)blocks[0] > UINT32_MAX);
    return 0;
}
