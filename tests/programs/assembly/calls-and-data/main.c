/* C and assembly call each other and share variables. */
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

long weigh(long, long, long, long, long, long, long, long), bump(void), tail(const char *);
signed char negate_byte(signed char);
bool is_zero(void *);
int greet(const char *), choose(int), kept(void), undeclared();
extern int counter;
extern struct {
  long (*function)(void);
  const char *text;
} exported;

int from_c(int which) { return 1000 + which; }
int replaced(void) { return 2; }

int add_all(int count, ...) {
  va_list list;
  va_start(list, count);
  int total = 0;
  while (count--) total += va_arg(list, int);
  va_end(list);
  return total;
}

int main(void) {
  printf("%ld\n", weigh(1, 2, 3, 4, 5, 6, 7, 1L << 33));
  printf("%d %d\n", negate_byte(5), negate_byte(-7));
  printf("%d %d\n", is_zero(NULL), is_zero(&counter));
  bump();
  printf("%ld\n", exported.function());
  printf("%d %d %.2s\n", counter, exported.function == bump, exported.text);
  printf("%d\n", greet("you"));
  for (int i = 0; i < 3; i++) printf("%d\n", choose(i));
  printf("%ld %d %d %d\n", tail("seven!!"), undeclared(20, -3), replaced(), kept());
}
