/* Arguments and results of each width, calls of C and libc, and data that C shares. */
	.text
	.globl weigh, negate_byte, is_zero, greet, choose, bump, tail, undeclared
	.weak replaced, kept

weigh:	/* The last two of eight arguments are on the stack. */
	leaq (%rdi,%rsi,2), %rax
	addq %rdx, %rax
	addq %rcx, %rax
	addq %r8, %rax
	addq %r9, %rax
	addq 8(%rsp), %rax
	imulq 16(%rsp), %rax
	ret

negate_byte:
	movl $0x7700, %eax
	subb %dil, %al
	ret

is_zero:
	movl $0x7700, %eax
	testq %rdi, %rdi
	sete %al
	ret

greet:
	subq $8, %rsp
	movq %rdi, %rdx
	leaq format(%rip), %rsi
	movq stdout@GOTPCREL(%rip), %rdi
	movq (%rdi), %rdi
	movl counter(%rip), %ecx
	xorl %eax, %eax
	call fprintf@PLT
	movl $2, %edi
	movl $30, %esi
	movl $12, %edx
	xorl %eax, %eax
	call add_all@PLT
	addq $8, %rsp
	ret

choose:
	movslq %edi, %rdi
	leaq .Lcases(%rip), %rax
	jmp *(%rax,%rdi,8)
.Lfirst:
	movl $100, %eax
	ret
.Lsecond:
	movl $200, %eax
	ret

bump:
	incl counter(%rip)
	incq scratch+8(%rip)
	movq scratch+8(%rip), %rax
	ret

tail:	jmp strlen@PLT

undeclared:
	leal (%rdi,%rsi), %eax
	ret

replaced:
kept:	movl $1, %eax
	ret

	.section .rodata
format:	.asciz "hello %s, %d\n"

	.data
	.globl counter, exported
	.align 8
.Lcases:
	.quad .Lfirst, .Lsecond, from_c
exported:
	.quad bump, format + 6
counter:
	.long 40

	.bss
scratch:
	.zero 64

	.section .note.GNU-stack, "", @progbits
