/*
 * C already expects a call to change most registers. It relies only on
 * rsp and the six below, so a switch has nothing more to save.
 */
    .text
    .globl context_swap, context_start

/* context_swap(save, next): save arrives in rdi, and next in rsi. */
context_swap:               /* The call has pushed the return address. */
    pushq %rbp
    pushq %rbx
    pushq %r12
    pushq %r13
    pushq %r14
    pushq %r15
    movq %rsp, (%rdi)       /* save->rsp = rsp */
resume:
    movq (%rsi), %rsp       /* rsp = next->rsp. This is the switch. */
    popq %r15               /* These come from the other stack, */
    popq %r14
    popq %r13
    popq %r12
    popq %rbx
    popq %rbp
    ret                     /* and so does the return address. */

/* The first switch to a new context "returns" here. */
context_start:
    call *%r12              /* Run its function. */
    movq %r13, %rsi         /* It has returned: resume the link. */
    jmp resume

    .section .note.GNU-stack, "", @progbits /* no code on stacks */
