/* glibc's longjmp demangles these two words, so plain addresses lead nowhere. */
#include <setjmp.h>

static jmp_buf fresh;
static _Alignas(16) char area[65536];
static void body(void) {}

int main(void) {
  setjmp(fresh);
  fresh->__jmpbuf[6] = (long)(area + sizeof area - 8);
  fresh->__jmpbuf[7] = (long)body;
  longjmp(fresh, 1); // expect: bad-switch
}
