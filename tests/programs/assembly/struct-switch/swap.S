#include "context.h"

#ifdef __APPLE__
#define NAME(name) _##name
#else
#define NAME(name) name
#endif
#define FUNCTION(name) .globl NAME(name); .type NAME(name), @function; NAME(name):

	.macro each_register action
	.set at, AT_SAVED
	.irp name, rbx, rbp, r12, r13, r14, r15
	\action \name
	.set at, at + 8
	.endr
	.endm
	.macro save name
	movq %\name, at(%rdi)
	.endm
	.macro restore name
	movq at(%rsi), %\name
	.endm

	.text
FUNCTION(prepare)
	fxsave AT_STATE(%rdi)
	stmxcsr AT_MXCSR(%rdi)
	fnstcw AT_CONTROL(%rdi)
	pushfq
	popq AT_FLAGS(%rdi)
	ret

FUNCTION(swap)
	pushq %rbp
	movq %rsp, %rbp
	cmpq %rdi, %rsi
	je 1f
	call prepare
	leaq 1f(%rip), %rax
	movq %rax, AT_RIP(%rdi)
	movq %rsp, AT_RSP(%rdi)
	each_register save
	incl switches(%rip)
	movq %rsi, running(%rip)
	pushq AT_FLAGS(%rsi)
	popfq
	fxrstor AT_STATE(%rsi)
	ldmxcsr AT_MXCSR(%rsi)
	fldcw AT_CONTROL(%rsi)
	each_register restore
	movq AT_RSP(%rsi), %rsp
	jmp *AT_RIP(%rsi)
1:	movq %rdx, %rax
	leave
	ret

FUNCTION(start)
	andq $-16, %rsp
	movq %r13, %rdi
	call *%r12
	movq %rax, %rdi
	call finished@PLT
	ud2

	.section .note.GNU-stack, "", @progbits
