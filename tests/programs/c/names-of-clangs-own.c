/* Variables, labels and functions with the names that Clang and the instrumentation use. */
#include <stdio.h>

static void report(void) {
  int retval;
  sscanf("7", "%d", &retval);
  printf("got ");
  printf("%d\n", retval);
}

static int twice(int n) { return 2 * n; }

static int only_returns_its_local(void) {
  int retval;
  sscanf("5", "%d", &retval);
  for (int i = 0; i < 2; i++) twice(i);
  return retval;
}

static int forgets_return(int n) {
  if (n < 0) return -1;
  goto cleanup;
cleanup:
  twice(n);
}

static int pg(void) {
  static int step = 3, enter = 4;
  return step++ + enter;
}

int main(void) {
  report();
  printf("%d\n", only_returns_its_local());
  printf("%d\n", forgets_return(21));
  printf("%d\n", pg());
  return 0;
}
