#define AT_RSP 0
#define AT_RIP 8
#define AT_SAVED 16
#define AT_MXCSR 64
#define AT_CONTROL 68
#define AT_FLAGS 72
#define AT_STATE 80

#ifndef __ASSEMBLER__
struct context {
  void *rsp, *rip, *rbx, *rbp, *r12, *r13, *r14, *r15;
  unsigned mxcsr, control;
  unsigned long flags;
  _Alignas(16) char state[512];
};

long swap(struct context *from, struct context *to, long value);
void prepare(struct context *context);
extern char start[];
#endif
