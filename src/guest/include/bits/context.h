/* The types that <ucontext.h> and <signal.h> share. */
#pragma once

#define __NEED_size_t
#define __NEED_sigset_t
#include <bits/alltypes.h>

#define MINSIGSTKSZ 2048
#define SIGSTKSZ 8192

typedef struct sigaltstack {
  void *ss_sp; /* the lowest address, though the stack grows down from the highest */
  int ss_flags;
  size_t ss_size;
} stack_t;

/* The registers of x86-64. RIP, RSP and the six argument registers can start a context. */
enum {
  REG_R8, REG_R9, REG_R10, REG_R11, REG_R12, REG_R13, REG_R14, REG_R15,
  REG_RDI, REG_RSI, REG_RBP, REG_RBX, REG_RDX, REG_RAX, REG_RCX, REG_RSP,
  REG_RIP, REG_EFL, REG_CSGSFS, REG_ERR, REG_TRAPNO, REG_OLDMASK, REG_CR2,
};
#define REG_RIP REG_RIP
#define REG_RSP REG_RSP
#define REG_RBP REG_RBP
#define NGREG 23

typedef long long greg_t;
typedef greg_t gregset_t[NGREG];

/* What the fxsave instruction stores. Programs that copy a context correct the pointer to it. */
#define __FXSAVE_AREA(prefix)                                                                      \
  {                                                                                                \
    unsigned short cwd, swd, ftw, fop;                                                             \
    unsigned long rip, rdp;                                                                        \
    unsigned mxcsr, mxcr_mask;                                                                     \
    struct prefix##fpxreg {                                                                        \
      unsigned short significand[4], exponent, __reserved[3];                                      \
    } _st[8];                                                                                      \
    struct prefix##xmmreg {                                                                        \
      unsigned element[4];                                                                         \
    } _xmm[16];                                                                                    \
    unsigned __reserved[24];                                                                       \
  }

typedef struct _libc_fpstate __FXSAVE_AREA(_libc_) *fpregset_t;

typedef struct {
  gregset_t gregs;
  fpregset_t fpregs;
  unsigned long long __reserved1[8];
} mcontext_t;

typedef struct ucontext_t {
  unsigned long uc_flags;
  struct ucontext_t *uc_link; /* resumed when the function given to makecontext returns */
  stack_t uc_stack;
  mcontext_t uc_mcontext;
  sigset_t uc_sigmask;
  struct _libc_fpstate __fpregs_mem;
  unsigned long long __ssp[4];
} ucontext_t;
