/* Names that these headers leave free with glibc, and headers that are included for nothing. */
#include <asm-generic/errno-base.h>
#include <execinfo.h>
#include <limits.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>
#include <sys/ipc.h>
#include <termios.h>
#include <unistd.h>

typedef struct {
  int top;
} stack_t;

static const int PAGE_SIZE = 4096, ARG_MAX = 8;

static int strlcpy(int number) { return number + 1; }
long encrypt(long word) { return word ^ 0x30; }
static void getdate(char *text, int size) { snprintf(text, size, "today"); }

int main(void) {
  stack_t stack = {PAGE_SIZE + ARG_MAX};
  char date[8];
  getdate(date, sizeof date);
  printf("%d %s\n", strlcpy(stack.top), date);
  printf("%ld\n", encrypt(1));
}
