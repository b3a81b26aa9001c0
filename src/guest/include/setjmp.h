/* setjmp.h: jumps to a saved point, on this stack or another. */
#pragma once

#define __NEED_sigset_t
#include <bits/alltypes.h>

/* rbx, rbp, r12 to r15, rsp and rip. */
typedef long __jmp_buf[8];

typedef struct __jmp_buf_tag {
  __jmp_buf __jmpbuf;
  int __mask_was_saved;
  sigset_t __saved_mask;
} jmp_buf[1], sigjmp_buf[1];

int setjmp(jmp_buf);
int _setjmp(jmp_buf);
int sigsetjmp(sigjmp_buf, int save_mask);
_Noreturn void longjmp(jmp_buf, int value);
_Noreturn void _longjmp(jmp_buf, int value);
_Noreturn void siglongjmp(sigjmp_buf, int value);
