/* setjmp is getcontext with a smaller struct: see ucontext.c. */
#include <setjmp.h>

#include "machine.h"

int setjmp(jmp_buf buffer) { return __jump_save(buffer, 0); }
int _setjmp(jmp_buf buffer) { return __jump_save(buffer, 0); }
int sigsetjmp(sigjmp_buf buffer, int save_mask) { return __jump_save(buffer, save_mask); }

void longjmp(jmp_buf buffer, int value) {
  __jump_enter(buffer, value ? value : 1);
  __builtin_unreachable();
}
void _longjmp(jmp_buf buffer, int value) { longjmp(buffer, value); }
void siglongjmp(sigjmp_buf buffer, int value) { longjmp(buffer, value); }
