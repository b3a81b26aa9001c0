// getopt finds options among the operands, and moves the operands to the end.
#include <getopt.h>
#include <stdio.h>
#include <string.h>

static const struct option names[] = {
    {"tasks", required_argument, NULL, 'n'},
    {"trace", optional_argument, NULL, 't'},
    {"verbose", no_argument, NULL, 'v'},
    {0},
};

enum { SHORT, LONG, LONG_ONLY };

static void parse(int kind, const char *letters, const char *line)
{
    char copy[100], *argv[20] = {"program"};
    int argc = 1, letter;
    for (char *word = strtok(strcpy(copy, line), " "); word; word = strtok(NULL, " "))
        argv[argc++] = word;

    printf("%s\n ", line);
    optind = 0;
    while ((letter = kind == SHORT  ? getopt(argc, argv, letters)
                     : kind == LONG ? getopt_long(argc, argv, letters, names, NULL)
                                    : getopt_long_only(argc, argv, letters, names, NULL)) != -1)
        printf(" %c=%s@%d", letter == 1 ? '1' : letter, optarg ? optarg : "", optind);
    printf("; left:");
    while (optind < argc) printf(" %s", argv[optind++]);
    printf("\n");
}

int main(void)
{
    parse(SHORT, "vn:", "one -vn3 two - -n 4 three -x -- -v four");
    parse(SHORT, "+vn:", "-v one -n 4");
    parse(SHORT, "-vn:", "one -v two");
    parse(SHORT, ":vn:", "one -v -n");
    parse(SHORT, "t::", "-t one -tall");
    parse(LONG, "vn:", "one --tasks 2 --verb two --trace=all --t --verbose=1 --tasks");
    parse(LONG_ONLY, "vn:", "-tasks=2 one -v -n5 -verb");
    return 0;
}
