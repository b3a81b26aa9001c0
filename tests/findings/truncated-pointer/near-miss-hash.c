// An address is cut only to choose a bucket.
#include <stdint.h>
#include <stdlib.h>

int main(void)
{
    int *buckets[8], *item = malloc(sizeof *item);
    unsigned hash = (unsigned)(uintptr_t)item;
    buckets[hash % 8] = (int *)((uintptr_t)item & ~(uintptr_t)15);
    *buckets[hash % 8] = 0;
}
