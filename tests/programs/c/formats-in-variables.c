// glibc's ways with a format hold when it is no literal, and through a wrapper.
#include <errno.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

static void show(const char *format, ...)
{
    char text[100];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    printf("[%s] %d\n", text, length);
}

int main(void)
{
    uint64_t big = 5000000000;
    void *small = (void *)0x1234;
    show("%lu %d %d", big, 6, 7);
    show("%p %p %d", NULL, small, 8);
    show("%10p|%-10p|%010p|%*p|%.8p", NULL, small, small, -7, NULL, small);
    show("50%, or 50%! %d%% %5%", 9);
    show("%Ld %qd %Zu %Id", (long long)big, -1LL, sizeof big, 3);
    show("%p %5.1f %-4s|%c %hhd %#x %+.3d %.*s", small, 2.55, "ab", 'c', 257, 255, 4, 2, "xyz");
    show("%2$s %1$d", 1, "two");
    errno = ENOENT;
    show("%p %m", small);

    int count = 0;
    show("%p%n.", small, &count);
    long long first = 0, second = 0;
    const char *format = "%Ld %qd";
    sscanf("5000000000 -6000000000", format, &first, &second);
    printf("%d %lld %lld\n", count, first, second);
    return 0;
}
