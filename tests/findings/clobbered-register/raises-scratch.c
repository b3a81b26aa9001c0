/* rbx is used as if it were a scratch register. */
long twice(long number);
__asm__(".globl twice\n"
        "twice: movq %rdi, %rbx\n"
        "leaq (%rbx,%rbx), %rax\n"
        "ret"); // expect: clobbered-register

int main(void) { return twice(2) - 4; }
