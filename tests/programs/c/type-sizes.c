// The sizes, offsets and numbers of x86-64 Linux.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <netinet/in.h>
#include <pthread.h>
#include <semaphore.h>
#include <setjmp.h>
#include <signal.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <ucontext.h>

#define SHOW(value) printf("%s = %ld\n", #value, (long)(value))

int main(void)
{
    SHOW(sizeof(long));
    SHOW(sizeof(void *));
    SHOW(sizeof(long double));
    SHOW(sizeof(ucontext_t));
    SHOW(offsetof(ucontext_t, uc_mcontext.gregs[REG_RIP]));
    SHOW(offsetof(ucontext_t, uc_sigmask));
    SHOW(offsetof(ucontext_t, __fpregs_mem.mxcsr));
    SHOW(sizeof(jmp_buf));
    SHOW(offsetof(struct __jmp_buf_tag, __jmpbuf[7]));
    SHOW(offsetof(struct __jmp_buf_tag, __saved_mask));
    SHOW(sizeof(struct sigcontext));
    SHOW(offsetof(struct sigcontext, rip));
    SHOW(sizeof(struct _fpstate));
    SHOW(sizeof(struct sigaction));
    SHOW(sizeof(siginfo_t));
    SHOW(offsetof(siginfo_t, si_overrun));
    SHOW(offsetof(siginfo_t, si_value));
    SHOW(offsetof(siginfo_t, si_addr));
    SHOW(sizeof(struct sigevent));
    SHOW(sizeof(pthread_t));
    SHOW(sizeof(pthread_attr_t));
    SHOW(sizeof(pthread_mutex_t));
    SHOW(sizeof(pthread_cond_t));
    SHOW(sizeof(pthread_rwlock_t));
    SHOW(sizeof(pthread_barrier_t));
    SHOW(sizeof(sem_t));
    SHOW(sizeof(cpu_set_t));
    SHOW(sizeof(fd_set));
    SHOW(sizeof(struct stat));
    SHOW(sizeof(struct msghdr));
    SHOW(sizeof(struct epoll_event));
    SHOW(LONG_MAX);
    SHOW(BUFSIZ);
    SHOW(SIGRTMIN);
    SHOW(SIGRTMAX);
    SHOW(NSIG);
    SHOW(EAGAIN);
    SHOW(ETIMEDOUT);
    SHOW(O_CREAT | O_NONBLOCK | O_CLOEXEC);
    SHOW(AF_INET);
    SHOW(SO_RCVLOWAT);
    SHOW(FIONREAD);
    return 0;
}
