/* The function returns with one word still pushed. */
void leak(void);
__asm__(".globl leak\n"
        "leak: popq %rax\n"
        "pushq $0\n"
        "jmp *%rax"); // expect: bad-switch

int main(void) { leak(); }
