/** The numbers in the guest's headers. */
import { constants } from './shared-with-c';

/** Host calls return them negated. */
export const ERRNO = constants('', {
  EACCES: 13,
  EADDRINUSE: 98,
  EADDRNOTAVAIL: 99,
  EAFNOSUPPORT: 97,
  EAGAIN: 11,
  EALREADY: 114,
  EBADF: 9,
  ECONNABORTED: 103,
  ECONNREFUSED: 111,
  ECONNRESET: 104,
  EDESTADDRREQ: 89,
  EDOM: 33,
  EEXIST: 17,
  EFAULT: 14,
  EINPROGRESS: 115,
  EINTR: 4,
  EINVAL: 22,
  EISCONN: 106,
  EISDIR: 21,
  EMFILE: 24,
  EMSGSIZE: 90,
  ENAMETOOLONG: 36,
  ENETUNREACH: 101,
  ENOBUFS: 105,
  ENOENT: 2,
  ENOMEM: 12,
  ENOPROTOOPT: 92,
  ENOSPC: 28,
  ENOTCONN: 107,
  ENOTDIR: 20,
  ENOTEMPTY: 39,
  ENOTSOCK: 88,
  ENOTSUP: 95,
  ENOTTY: 25,
  ENXIO: 6,
  EPERM: 1,
  EPIPE: 32,
  EPROTONOSUPPORT: 93,
  EPROTOTYPE: 91,
  ESPIPE: 29,
  ETIMEDOUT: 110,
});

export const SIGNAL = constants('SIG', {
  ILL: 4,
  TRAP: 5,
  ABRT: 6,
  FPE: 8,
  KILL: 9,
  SEGV: 11,
  PIPE: 13,
  ALRM: 14,
  CHLD: 17,
  CONT: 18,
  STOP: 19,
  URG: 23,
  VTALRM: 26,
  PROF: 27,
  WINCH: 28,
  RTMIN: 34,
});
export const { NSIG: SIGNAL_COUNT, MINSIGSTKSZ: MIN_SIGNAL_STACK } = constants('', {
  NSIG: 65,
  MINSIGSTKSZ: 2048,
});
export const HANDLER = constants('SIG_', { DFL: 0, IGN: 1 });
export const ACTION_FLAG = constants('SA_', {
  ONSTACK: 0x0800_0000,
  RESTART: 0x1000_0000,
  NODEFER: 0x4000_0000,
  RESETHAND: 1 << 31,
});
export const STACK_FLAG = constants('SS_', { ONSTACK: 1, DISABLE: 2 });
/** Values of si_code. */
export const SENT_BY = constants('SI_', { USER: 0, TIMER: -2, KERNEL: 128 });
export const FAULT_CODE = constants('', { SEGV_MAPERR: 1, FPE_INTDIV: 1 });

/** The places in `gregs`. */
export const GREG = constants('REG_', {
  R8: 0,
  R9: 1,
  R10: 2,
  R11: 3,
  R12: 4,
  R13: 5,
  R14: 6,
  R15: 7,
  RDI: 8,
  RSI: 9,
  RBP: 10,
  RBX: 11,
  RDX: 12,
  RAX: 13,
  RCX: 14,
  RSP: 15,
  RIP: 16,
  EFL: 17,
  ERR: 19,
});

/** The words of a jmp_buf, in glibc's order. No header names them. */
export const JMP_WORD = { RBX: 0, RBP: 1, R12: 2, R13: 3, R14: 4, R15: 5, RSP: 6, RIP: 7 } as const;
/** What glibc keeps at %fs:0x30 and mixes into three of those words. There it is random. */
export const POINTER_GUARD = 0x6b1d_42e9_37a5_c08fn;

export const OPEN = constants('O_', {
  RDONLY: 0,
  WRONLY: 1,
  RDWR: 2,
  CREAT: 0x40,
  EXCL: 0x80,
  TRUNC: 0x200,
  APPEND: 0x400,
  NONBLOCK: 0x800,
  DIRECTORY: 0x1_0000,
  CLOEXEC: 0x8_0000,
});
export const FCNTL = constants('F_', {
  DUPFD: 0,
  GETFD: 1,
  SETFD: 2,
  GETFL: 3,
  SETFL: 4,
  DUPFD_CLOEXEC: 1030,
});
export const IOCTL = constants('', { FIONREAD: 0x541b, FIONBIO: 0x5421 });
export const SEEK = constants('SEEK_', { SET: 0, CUR: 1, END: 2 });
export const FILE_MODE = constants('S_', {
  IFIFO: 0x1000,
  IFCHR: 0x2000,
  IFDIR: 0x4000,
  IFREG: 0x8000,
  IFSOCK: 0xc000,
  IRUSR: 0o400,
  IWUSR: 0o200,
});
export const { FD_CLOEXEC, EFD_SEMAPHORE, IOV_MAX, PATH_MAX, PIPE_BUF } = constants('', {
  FD_CLOEXEC: 1,
  EFD_SEMAPHORE: 1,
  IOV_MAX: 1024,
  PATH_MAX: 4096,
  PIPE_BUF: 4096,
});

export const POLL = constants('POLL', {
  IN: 0x1,
  PRI: 0x2,
  OUT: 0x4,
  ERR: 0x8,
  HUP: 0x10,
  NVAL: 0x20,
  RDNORM: 0x40,
  WRNORM: 0x100,
  RDHUP: 0x2000,
});
export const EPOLL = constants('EPOLL', { ONESHOT: 1 << 30, ET: 1 << 31 });
export const EPOLL_CTL = constants('EPOLL_CTL_', { ADD: 1, DEL: 2, MOD: 3 });

export const FAMILY = constants('AF_', { UNSPEC: 0, UNIX: 1, INET: 2 });
export const SOCK = constants('SOCK_', {
  STREAM: 1,
  DGRAM: 2,
  RAW: 3,
  SEQPACKET: 5,
  NONBLOCK: 0x800,
  CLOEXEC: 0x8_0000,
});
export const PROTOCOL = constants('IPPROTO_', { IP: 0, TCP: 6, UDP: 17 });
export const SHUT = constants('SHUT_', { RD: 0, WR: 1, RDWR: 2 });
export const MSG = constants('MSG_', {
  OOB: 0x1,
  PEEK: 0x2,
  TRUNC: 0x20,
  DONTWAIT: 0x40,
  WAITALL: 0x100,
  NOSIGNAL: 0x4000,
  MORE: 0x8000,
});
export const { SOL_SOCKET } = constants('', { SOL_SOCKET: 1 });
export const SOCKET_OPTION = constants('SO_', {
  REUSEADDR: 2,
  TYPE: 3,
  ERROR: 4,
  DONTROUTE: 5,
  BROADCAST: 6,
  SNDBUF: 7,
  RCVBUF: 8,
  KEEPALIVE: 9,
  OOBINLINE: 10,
  PRIORITY: 12,
  LINGER: 13,
  REUSEPORT: 15,
  RCVLOWAT: 18,
  RCVTIMEO: 20,
  SNDTIMEO: 21,
  ACCEPTCONN: 30,
  PROTOCOL: 38,
  DOMAIN: 39,
});
export const IP_OPTION = constants('IP_', { TOS: 1, TTL: 2 });
export const TCP_OPTION = constants('TCP_', {
  NODELAY: 1,
  CORK: 3,
  KEEPIDLE: 4,
  KEEPINTVL: 5,
  KEEPCNT: 6,
  DEFER_ACCEPT: 9,
  QUICKACK: 12,
});
