/* context_switch(from, to): `from` is in rdi, and `to` is in rsi. */
    .text
    .globl context_switch
context_switch:
    pushq %rbp
    pushq %rbx
    pushq %r12
    pushq %r13
    pushq %r14
    pushq %r15
    movq %rsp, (%rdi)       /* from->rsp = rsp */

    movq (%rsi), %rsp       /* rsp = to->rsp. This is the switch. */
    popq %r15
    popq %r14
    popq %r13
    popq %r12
    popq %rbx
    popq %rbp
    ret                     /* to the call that suspended `to` */

    .section .note.GNU-stack, "", @progbits /* no code on stacks */
