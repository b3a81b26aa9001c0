/* rbx is used as if it were a scratch register. With -O2, main keeps its own value there. */
long twice(long number);
__asm__(".globl twice\n"
        "twice: movq %rdi, %rbx\n"
        "leaq (%rbx,%rbx), %rax\n"
        "ret"); // expect: clobbered-register

int main(int argc, char **argv) {
  long sum = 0;
  for (long i = 0; i < argc + 4; i++) sum += twice(10 * i);
  return sum != 200;
}
