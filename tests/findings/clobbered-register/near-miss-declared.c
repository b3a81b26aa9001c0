/* The statement names rbx as a clobber, so the compiler saves it. */
int main(void) {
  long result;
  __asm__("movq $2, %%rbx; leaq (%%rbx,%%rbx), %0" : "=r"(result) : : "rbx");
  return result - 4;
}
