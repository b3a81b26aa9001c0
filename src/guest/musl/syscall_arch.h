/*
 * This folder is what musl needs to know of a processor and a kernel.
 *
 * Its few system calls become calls of src/guest/runtime. The number is always a constant, so only
 * one case of the switch remains, and a call that is not listed stops the build.
 */
#define __SYSCALL_LL_E(x) (x)
#define __SYSCALL_LL_O(x) (x)

struct iovec;
int close(int), fcntl(int, int, ...), open(const char *, int, ...), __isatty(int);
long read(int, void *, unsigned long);
long readv(int, const struct iovec *, int), writev(int, const struct iovec *, int);
long __system_call_without_a_case(void);

static inline long __as_kernel_result(long result) { return result < 0 ? -errno : result; }

__attribute__((always_inline)) static inline long __system_call(long number, long a, long b,
                                                                long c) {
  switch (number) {
  case SYS_open: return __as_kernel_result(open((char *)a, b, c));
  case SYS_close: return __as_kernel_result(close(a));
  case SYS_read: return __as_kernel_result(read(a, (void *)b, c));
  case SYS_readv: return __as_kernel_result(readv(a, (struct iovec *)b, c));
  case SYS_writev: return __as_kernel_result(writev(a, (struct iovec *)b, c));
  case SYS_fcntl: return __as_kernel_result(fcntl(a, b, c));
  case SYS_ioctl: return __isatty(a) ? 0 : -ENOTTY; /* stdio asks nothing else */
  default: return __system_call_without_a_case();
  }
}

#define DEFINE_SYSTEM_CALL(name, a, b, c, ...)                                                     \
  __attribute__((always_inline)) static inline long name(__VA_ARGS__) {                            \
    return __system_call(n, a, b, c);                                                              \
  }

DEFINE_SYSTEM_CALL(__syscall1, a, 0, 0, long n, long a)
DEFINE_SYSTEM_CALL(__syscall2, a, b, 0, long n, long a, long b)
DEFINE_SYSTEM_CALL(__syscall3, a, b, c, long n, long a, long b, long c)
DEFINE_SYSTEM_CALL(__syscall4, a, b, c, long n, long a, long b, long c, long d)
DEFINE_SYSTEM_CALL(__syscall6, a, b, c, long n, long a, long b, long c, long d, long e, long f)
DEFINE_SYSTEM_CALL(__syscall_cp, a, b, c, long n, long a, long b, long c, long d, long e, long f)
