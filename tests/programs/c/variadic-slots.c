/* Each variadic argument has eight bytes, whatever its type. */
#include <stdarg.h>
#include <stdio.h>

struct small { char letter; };
struct single { float value; };
struct large { long first, second, third; };

static void as_longs(int count, ...) {
  va_list list;
  va_start(list, count);
  while (count--) printf("%ld ", va_arg(list, long));
  va_end(list);
  puts("");
}

static void as_ints(int count, ...) {
  va_list list;
  va_start(list, count);
  while (count--) printf("%d ", va_arg(list, int));
  va_end(list);
  puts("");
}

static void then_printf(const char *format, ...) {
  va_list list;
  va_start(list, format);
  printf("%d: ", va_arg(list, int));
  vprintf(format, list);
  va_end(list);
}

static void structs(int unused, ...) {
  va_list list;
  va_start(list, unused);
  struct small small = va_arg(list, struct small);
  struct single one = va_arg(list, struct single);
  struct single two = va_arg(list, struct single);
  struct large large = va_arg(list, struct large);
  long double wide = va_arg(list, long double);
  printf("%c %g %g %ld %Lg %d\n", small.letter, one.value, two.value, large.third, wide, va_arg(list, int));
  va_end(list);
}

int main(void) {
  int minus = -1;
  as_longs(3, 1, minus, 3);
  as_ints(3, 1L << 32 | 5, 6L, 7);
  then_printf("%d %s\n", 1, 2, "three");
  printf("%ld %d %s\n", 4, 5L, "six");
  structs(0, (struct small){'a'}, (struct single){1.5}, (struct single){2.5}, (struct large){1, 2, 3}, 4.5L, 5);

  /* This is not va_arg, although it moves a pointer by four bytes. */
  char *text = "abcdefghijkl";
  printf("%c ", *(text += 4));
  printf("%s\n", text);
  return 0;
}
