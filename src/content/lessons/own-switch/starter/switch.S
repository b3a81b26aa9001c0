/* context_switch(from, to)
 * `from` is in rdi, and `to` is in rsi. */
    .text
    .globl context_switch
context_switch:
    /* 1. Save this context, just as start.S does. */

    /* 2. Load rsp from to->rsp. */

    /* 3. Pop the six registers from that stack. */

    ret

/* Tells the linker that no code runs on a stack. */
    .section .note.GNU-stack, "", @progbits
