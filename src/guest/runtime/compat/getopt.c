/* getopt with glibc's messages, and its way of moving operands behind the options. */
#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *optarg;
int optind = 1, opterr = 1, optopt = '?', optreset;

/* The rest of an argument such as -abc. */
static char *letters;
/* The operands that have been passed over. */
static int operands_start = 1, operands_end = 1;

struct call {
  int argc;
  char **argv;
  const char *known; /* the short options, without a leading + or - */
};

static int is_operand(const char *argument) { return argument[0] != '-' || !argument[1]; }

/* Moves the options that were read after the operands in front of them. */
static void gather_operands(char **argv) {
  for (; operands_end < optind; operands_start++, operands_end++) {
    char *option = argv[operands_end];
    memmove(argv + operands_start + 1, argv + operands_start,
            (operands_end - operands_start) * sizeof *argv);
    argv[operands_start] = option;
  }
}

static int complain(const struct call *call, int option, const char *format, ...) {
  optopt = option;
  if (!opterr || *call->known == ':') return '?';
  va_list arguments;
  va_start(arguments, format);
  fprintf(stderr, "%s: ", call->argv[0]);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  return '?';
}

static int lacks_argument(const struct call *call) { return *call->known == ':' ? ':' : '?'; }

static int short_option(const struct call *call) {
  char letter = *letters++, *rest = letters;
  const char *entry = letter == ':' ? NULL : strchr(call->known, letter);
  int takes_argument = entry && entry[1] == ':';
  if (!*rest || takes_argument) letters = NULL, optind++;
  if (!entry) return complain(call, letter, "invalid option -- '%c'\n", letter);
  if (takes_argument && *rest) optarg = rest;
  else if (takes_argument && entry[2] != ':') {
    if (optind < call->argc) return optarg = call->argv[optind++], letter;
    complain(call, letter, "option requires an argument -- '%c'\n", letter);
    return lacks_argument(call);
  }
  return letter;
}

/* An option may be shortened to any prefix that leaves one meaning. */
static const struct option *find(const struct option *options, const char *name, int *meanings) {
  const struct option *found = NULL;
  size_t length = strcspn(name, "=");
  *meanings = 0;
  for (const struct option *it = options; it->name; it++) {
    if (strncmp(it->name, name, length)) continue;
    if (!it->name[length]) return *meanings = 1, it;
    *meanings += !found || it->has_arg != found->has_arg || it->flag != found->flag ||
                 it->val != found->val;
    if (!found) found = it;
  }
  return found;
}

static int long_option(const struct call *call, const struct option *options, int *index) {
  char *argument = call->argv[optind++], *value = strchr(argument, '=');
  const char *dashes = argument[1] == '-' ? "--" : "-", *name = argument + strlen(dashes);
  int meanings;
  const struct option *it = find(options, name, &meanings);
  if (!it) return complain(call, 0, "unrecognized option '%s'\n", argument);
  if (meanings > 1) return complain(call, 0, "option '%s' is ambiguous\n", argument);
  if (value && it->has_arg == no_argument)
    return complain(call, it->val, "option '%s%s' doesn't allow an argument\n", dashes, it->name);
  if (value) optarg = value + 1;
  else if (it->has_arg == required_argument && optind < call->argc) optarg = call->argv[optind++];
  else if (it->has_arg == required_argument) {
    complain(call, it->val, "option '%s%s' requires an argument\n", dashes, it->name);
    return lacks_argument(call);
  }
  if (index) *index = it - options;
  return it->flag ? (*it->flag = it->val, 0) : it->val;
}

static int next_option(int argc, char **argv, const char *known, const struct option *options,
                       int *index, int has_single_dashes) {
  int returns_operands = *known == '-';
  int reorders = !returns_operands && *known != '+' && !getenv("POSIXLY_CORRECT");
  const struct call call = {argc, argv, known + (*known == '-' || *known == '+')};
  optarg = NULL;
  if (optind == 0 || optreset) letters = NULL, optreset = 0, optind = 1;
  if (letters) return short_option(&call);

  if (operands_end > optind) operands_end = optind;
  if (operands_start >= operands_end) operands_start = operands_end = optind;
  if (optind <= argc) gather_operands(argv);
  while (reorders && optind < argc && is_operand(argv[optind])) operands_end = ++optind;
  int is_separator = optind < argc && !strcmp(argv[optind], "--");
  if (is_separator) optind++, gather_operands(argv);
  if (is_separator || optind >= argc) return optind = operands_start, -1;

  char *argument = argv[optind];
  if (is_operand(argument)) return returns_operands ? (optarg = argv[optind++], 1) : -1;
  int meanings, is_long = options && argument[1] == '-';
  if (options && has_single_dashes && !is_long)
    is_long = !strchr(call.known, argument[1]) ||
              (argument[2] && find(options, argument + 1, &meanings));
  if (is_long) return long_option(&call, options, index);
  letters = argument + 1;
  return short_option(&call);
}

int getopt(int argc, char *const argv[], const char *known) {
  return next_option(argc, (char **)argv, known, NULL, NULL, 0);
}

int getopt_long(int argc, char *const argv[], const char *known, const struct option *options,
                int *index) {
  return next_option(argc, (char **)argv, known, options, index, 0);
}

int getopt_long_only(int argc, char *const argv[], const char *known, const struct option *options,
                     int *index) {
  return next_option(argc, (char **)argv, known, options, index, 1);
}
