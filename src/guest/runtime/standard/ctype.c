/* <ctype.h>. In every locale, only ASCII has letters and digits of one byte. */
#include <ctype.h>

#define IS_BETWEEN(first, last) (c >= (first) && c <= (last))

/* The parentheses keep the header's macros from expanding. */
#define DEFINE(name, result)                                                                       \
  int(name)(int c) { return result; }                                                              \
  int name##_l(int c, locale_t locale) { return result; }

DEFINE(islower, IS_BETWEEN('a', 'z'))
DEFINE(isupper, IS_BETWEEN('A', 'Z'))
DEFINE(isdigit, IS_BETWEEN('0', '9'))
DEFINE(isalpha, islower(c) || isupper(c))
DEFINE(isalnum, isalpha(c) || isdigit(c))
DEFINE(isxdigit, isdigit(c) || IS_BETWEEN('a', 'f') || IS_BETWEEN('A', 'F'))
DEFINE(isblank, c == ' ' || c == '\t')
DEFINE(isspace, c == ' ' || IS_BETWEEN('\t', '\r'))
DEFINE(isprint, IS_BETWEEN(' ', '~'))
DEFINE(isgraph, IS_BETWEEN('!', '~'))
DEFINE(ispunct, isgraph(c) && !isalnum(c))
DEFINE(iscntrl, IS_BETWEEN(0, 0x7f) && !isprint(c))
DEFINE(tolower, isupper(c) ? c - 'A' + 'a' : c)
DEFINE(toupper, islower(c) ? c - 'a' + 'A' : c)

int(isascii)(int c) { return IS_BETWEEN(0, 0x7f); }
int toascii(int c) { return c & 0x7f; }
