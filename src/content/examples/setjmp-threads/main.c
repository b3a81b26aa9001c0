/*
 * Threads on setjmp and longjmp.
 *
 * A jmp_buf holds registers. If we replace its stack pointer and its
 * program counter, longjmp starts a function on a new stack. This works
 * only with glibc on x86-64. Watch each thread get a stack of its own.
 */
#undef _FORTIFY_SOURCE /* it would refuse a jump to another stack */
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>

enum { THREADS = 3, STACK_SIZE = 32 * 1024 };
enum { JB_RSP = 6, JB_PC = 7 }; /* words of a jmp_buf */

struct thread {
    jmp_buf registers;
    int finished;
    _Alignas(16) char stack[STACK_SIZE];
};

static struct thread threads[THREADS];
static struct thread *current;
static jmp_buf scheduler;

/*
 * glibc hides these two words from attackers. It combines each with a
 * secret at %fs:0x30 and rotates it. longjmp reverses both steps.
 */
static uintptr_t mangle(uintptr_t address)
{
    __asm__("xorq %%fs:0x30, %0\n\t"
            "rolq $17, %0"
            : "+r"(address));
    return address;
}

static void create(struct thread *thread, void (*function)(void))
{
    /* A function expects that a call has pushed 8 bytes. */
    char *top = thread->stack + STACK_SIZE - 8;
    setjmp(thread->registers); /* fills in the other words */
    thread->registers->__jmpbuf[JB_RSP] = mangle((uintptr_t)top);
    thread->registers->__jmpbuf[JB_PC] = mangle((uintptr_t)function);
}

/* setjmp returns 0 when it saves, and 1 when a longjmp comes back. */
static void switch_to(jmp_buf save, jmp_buf next)
{
    if (setjmp(save) == 0)
        longjmp(next, 1);
}

static void worker(void)
{
    for (int round = 1; round <= 2; round++) {
        printf("thread %d, round %d\n", (int)(current - threads), round);
        switch_to(current->registers, scheduler);
    }
    /* Nothing called this function, so it must not return. */
    current->finished = 1;
    longjmp(scheduler, 1);
}

int main(void)
{
    for (int i = 0; i < THREADS; i++)
        create(&threads[i], worker);

    for (int i = 0, left = THREADS; left > 0; i = (i + 1) % THREADS) {
        current = &threads[i];
        if (current->finished)
            continue;
        switch_to(scheduler, current->registers);
        left -= current->finished;
    }
    puts("all threads have finished");
    return 0;
}
