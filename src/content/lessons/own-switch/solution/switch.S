/* context_switch(from, to)
 * `from` is in rdi, and `to` is in rsi. */
    .text
    .globl context_switch
context_switch:
    pushq %rbp
    pushq %rbx
    pushq %r12
    pushq %r13
    pushq %r14
    pushq %r15
    movq %rsp, (%rdi)  /* from->rsp = rsp */

    movq (%rsi), %rsp  /* rsp = to->rsp: the switch */
    popq %r15
    popq %r14
    popq %r13
    popq %r12
    popq %rbx
    popq %rbp
    ret                /* to where `to` was saved */

/* Tells the linker that no code runs on a stack. */
    .section .note.GNU-stack, "", @progbits
