/* A time that is too large for `unsigned` wraps round, so differences still hold. */
#include <stdio.h>

int main(void) {
  volatile double before = 1.7e12, after = 1.7e12 + 25, small = 3e9 + 0.5;
  printf("%u %u\n", (unsigned)after - (unsigned)before, (unsigned)small);
  return 0;
}
