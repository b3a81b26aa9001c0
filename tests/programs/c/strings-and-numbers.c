// The corners of <string.h>, <ctype.h>, strtol, strptime and the generators of random numbers.
#define _GNU_SOURCE
#include <ctype.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <wchar.h>

static void parse_number(const char *text, int base)
{
    char *end;
    errno = 0;
    long value = strtol(text, &end, base);
    printf("\"%s\": %ld, errno %d, rest \"%s\"", text, value, errno, end);
    errno = 0;
    unsigned long without_sign = strtoul(text, NULL, base);
    printf("; %lu, errno %d\n", without_sign, errno);
}

static void parse_time(const char *text, const char *format)
{
    struct tm time = {0};
    const char *rest = strptime(text, format, &time);
    printf("%s: %d-%d-%d %d:%d, day %d and %d, zone %ld, rest %s\n", format, time.tm_year,
           time.tm_mon, time.tm_mday, time.tm_hour, time.tm_min, time.tm_wday, time.tm_yday,
           time.tm_gmtoff, rest ? rest : "none");
}

static void draw(void)
{
    long first = random(), second = random();
    printf("%ld %ld\n", first, second);
}

int main(void)
{
    const char *numbers[] = {" +0x1fg", "0x", "-", "089", "9223372036854775808",
                             "-9223372036854775808", "18446744073709551616", "-1"};
    for (int i = 0; i < 8; i++) parse_number(numbers[i], 0);
    parse_number("zz", 36);

    char line[] = ",one,,two", copy[] = "a,,b", *rest = copy;
    for (char *word = strtok(line, ","); word; word = strtok(NULL, ",")) printf("[%s]", word);
    while (rest) printf("<%s>", strsep(&rest, ","));
    const char *text = "Ready, ready, go";
    printf(" %s|%s|%s|%zu\n", strcasestr(text, "Y, G"), strrchr(text, 'r'),
           (char *)memmem(text, 16, "dy, g", 5), wcscspn(L"wide text", L"xt"));
    for (const char *c = "a7 !\n"; *c; c++)
        printf("%d %d %d %d %d\n", isalpha(*c), isdigit(*c), isspace(*c), ispunct(*c), isalnum(*c));
    puts(strerror(EXFULL));
    puts(strsignal(SIGRTMIN + 2));
    puts(strsignal(99));

    parse_time("2001-02-03 4:05!", "%F %k:%M");
    parse_time("86400", "%s");
    parse_time("-01:30", "%z");
    parse_time("19 84 60", "%C %y %j");
    setenv("TZ", "EST5EDT,M3.2.0,M11.1.0", 1);
    tzset();
    printf("%s %ld %s", tzname[1], timezone, ctime(&(time_t){1750000000}));

    static int states[5][64];
    for (int i = 0, size = 16; i < 5; i++, size *= 2) {
        initstate(7, (char *)states[i], size);
        draw();
    }
    setstate((char *)states[1]);
    draw();
    srand48(3);
    long drawn = mrand48();
    printf("%ld %f\n", drawn, drand48());
    return 0;
}
