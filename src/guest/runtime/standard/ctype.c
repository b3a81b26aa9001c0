/* <ctype.h>. In every locale, only ASCII has letters and digits of one byte. */
#include <ctype.h>

#define IS_BETWEEN(first, last) (c >= (first) && c <= (last))

#define DEFINE(name, result)                                                                       \
  int name(int c) { return result; }                                                               \
  int name##_l(int c, locale_t locale) { return name(c); }

/* A member of a class gives the bit that glibc has for the class, not 1. */
#define DEFINE_CLASS(name, bit, is_member) DEFINE(name, (is_member) ? bit : 0)

DEFINE_CLASS(isupper, 0x100, IS_BETWEEN('A', 'Z'))
DEFINE_CLASS(islower, 0x200, IS_BETWEEN('a', 'z'))
DEFINE_CLASS(isalpha, 0x400, islower(c) || isupper(c))
DEFINE_CLASS(isdigit, 0x800, IS_BETWEEN('0', '9'))
DEFINE_CLASS(isxdigit, 0x1000, isdigit(c) || IS_BETWEEN('a', 'f') || IS_BETWEEN('A', 'F'))
DEFINE_CLASS(isspace, 0x2000, c == ' ' || IS_BETWEEN('\t', '\r'))
DEFINE_CLASS(isprint, 0x4000, IS_BETWEEN(' ', '~'))
DEFINE_CLASS(isgraph, 0x8000, IS_BETWEEN('!', '~'))
DEFINE_CLASS(isblank, 0x1, c == ' ' || c == '\t')
DEFINE_CLASS(iscntrl, 0x2, IS_BETWEEN(0, 0x7f) && !isprint(c))
DEFINE_CLASS(ispunct, 0x4, isgraph(c) && !isalnum(c))
DEFINE_CLASS(isalnum, 0x8, isalpha(c) || isdigit(c))
DEFINE(tolower, isupper(c) ? c - 'A' + 'a' : c)
DEFINE(toupper, islower(c) ? c - 'a' + 'A' : c)

int(isascii)(int c) { return IS_BETWEEN(0, 0x7f); }
int toascii(int c) { return c & 0x7f; }
