/* context_switch(from, to): `from` is in rdi, and `to` is in rsi. */
    .text
    .globl context_switch
context_switch:
    /* 1. Save the running context, exactly as start.S does. */

    /* 2. Load rsp from to->rsp. */

    /* 3. Restore the six registers that are on that stack. */

    ret

    .section .note.GNU-stack, "", @progbits /* no code on stacks */
