// A long holds nanoseconds, a mask of 64 bits and a rounded double.
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static long now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_REALTIME, &time);
    return time.tv_sec * 1000000000L + time.tv_nsec;
}

int main(void)
{
    long start = now();
    usleep(20000);
    printf("slept long enough: %d, after 2020: %d\n", now() - start >= 20000000L,
           start > 1577836800000000000L);

    int task = 40;
    unsigned long ready = 1UL << task | 1UL << 63;
    printf("%lu %lx %d\n", 1UL << 40, ready, __builtin_ctzl(ready));
    printf("%ld %ld %ld\n", lround(3e15 + 0.5), lrint(-2.5e12), labs(-5000000000L));
    printf("%ld %jd\n", ldiv(1L << 50, 1000).quot, imaxabs(INTMAX_MIN + 1));

    unsigned __int128 wide = (unsigned __int128)ready * 0xfedcba9876543211;
    printf("%lx %lx %g\n", (unsigned long)(wide >> task), (unsigned long)(wide % ready + wide / 7),
           (double)wide);
    return 0;
}
