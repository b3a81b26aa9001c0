/* context_start(from, top, entry)
 * Saves the running context in `from`, and calls
 * `entry` on the stack that ends at `top`. */
    .text
    .globl context_start
context_start:
    /* The call has pushed the return address. */
    pushq %rbp
    pushq %rbx
    pushq %r12
    pushq %r13
    pushq %r14
    pushq %r15
    movq %rsp, (%rdi)  /* from->rsp = rsp */

    movq %rsi, %rsp    /* rsp = top */
    call *%rdx         /* entry(). It never returns. */

/* Tells the linker that no code runs on a stack. */
    .section .note.GNU-stack, "", @progbits
