/* Two generators used in turn, and a third that has nothing to yield. */
#include <stdio.h>

#include "generator.h"

static void numbers(generator *g, int n)
{
    for (int i = 0; i < n; i++)
        generator_yield(g, i);
}

static void squares(generator *g, int n)
{
    for (int i = 0; i < n; i++)
        generator_yield(g, i * i);
}

int main(void)
{
    generator *a = generator_new(numbers, 4);
    generator *b = generator_new(squares, 9);
    int x, y;
    while (generator_next(a, &x) && generator_next(b, &y))
        printf("%d %d\n", x, y);
    printf("after the end: %d\n", generator_next(a, &x));

    generator *empty = generator_new(numbers, 0);
    bool first = generator_next(empty, &x);
    bool second = generator_next(empty, &x);
    printf("empty: %d %d\n", first, second);
    return 0;
}
