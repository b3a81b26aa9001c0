# A switch that keeps the registers on the stack. A .s file is not preprocessed, so
# define and include are only words in a comment.
	.text
	.globl hop
hop:	push %rbx; push %rbp; push %r12; push %r13; push %r14; push %r15
	movq %rsp, (%rdi)
	movq %rsi, %rsp
	pop %r15; pop %r14; pop %r13; pop %r12; pop %rbp; pop %rbx
	ret
	.section .note.GNU-stack,"",@progbits
