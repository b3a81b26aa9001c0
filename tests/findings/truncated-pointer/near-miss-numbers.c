// Numbers travel in a void *, and some of them equal the low half of an address.
#include <stdlib.h>

static long unwrap(void *value) { return (long)value; }

int main(void)
{
    char *block = malloc(8 << 20);
    for (long n = 0; n < 100000000; n += 100000) {
        void *wrapped = (void *)n;
        if (unwrap(wrapped) != n) return 1;
    }
    free(block);
}
