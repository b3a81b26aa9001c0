/** The C structs that the machine reads or writes. */
import { struct } from './shared-with-c';

/** The top of every instrumented frame, where x86-64 keeps the return address. */
export const RECORD = struct('struct frame_record', 16, {
  guard: [0, 'int', 'guard'],
  site: [4, 'int', 'site'],
  caller: [8, 'int', 'caller'],
  serial: [12, 'int', 'serial'],
});

/** It lies just before the block's first usable byte. */
export const BLOCK_HEADER = struct('struct block', 32, {
  holdsStack: [8, 'int', 'holds_stack'],
  bytes: [16, 'int', 'size'],
  allocatedAt: [20, 'int', 'allocated_at'],
  freedAt: [24, 'int', 'freed_at'],
  state: [28, 'int', 'state'],
});

export const MUTEX = struct('struct mutex', null, {
  owner: [0, 'int', 'owner'],
});
export const PTHREAD = struct('struct __pthread', null, {
  id: [0, 'int', 'id'],
});

export const STACK_T = struct('stack_t', 24, {
  start: [0, 'pointer', 'ss_sp'],
  flags: [8, 'int', 'ss_flags'],
  bytes: [16, 'long', 'ss_size'],
});

export const UCONTEXT = struct('ucontext_t', 968, {
  link: [8, 'pointer', 'uc_link'],
  stack: [16, 'opaque', 'uc_stack'],
  gregs: [40, 'opaque', 'uc_mcontext.gregs'],
  fpregs: [224, 'pointer', 'uc_mcontext.fpregs'],
  mask: [296, 'opaque', 'uc_sigmask'],
  fpregsMemory: [424, 'opaque', '__fpregs_mem'],
});

export const JMP_BUF = struct('struct __jmp_buf_tag', 200, {
  words: [0, 'opaque', '__jmpbuf'],
  hasMask: [64, 'int', '__mask_was_saved'],
  mask: [72, 'opaque', '__saved_mask'],
});

export const SIGACTION = struct('struct sigaction', 152, {
  handler: [0, 'pointer', 'sa_handler'],
  mask: [8, 'opaque', 'sa_mask'],
  flags: [136, 'int', 'sa_flags'],
});

export const SIGINFO = struct('siginfo_t', 128, {
  signal: [0, 'int', 'si_signo'],
  code: [8, 'int', 'si_code'],
  process: [16, 'int', 'si_pid'],
  user: [20, 'int', 'si_uid'],
  overruns: [20, 'int', 'si_overrun'],
  value: [24, 'int64', 'si_value'],
});

/** From the top down: a frame record, the siginfo_t and the ucontext_t. */
export const SIGNAL_FRAME_BYTES = (RECORD.size + SIGINFO.size + UCONTEXT.size + 15) & ~15;

export const TIMEVAL = struct('struct timeval', 16, {
  seconds: [0, 'int64', 'tv_sec'],
  microseconds: [8, 'int64', 'tv_usec'],
});

export const STAT = struct('struct stat', 144, {
  inode: [8, 'int64', 'st_ino'],
  links: [16, 'int64', 'st_nlink'],
  mode: [24, 'int', 'st_mode'],
  bytes: [48, 'int64', 'st_size'],
  blockBytes: [56, 'long', 'st_blksize'],
  blocks: [64, 'int64', 'st_blocks'],
  accessedAt: [72, 'int64', 'st_atim.tv_sec'],
  modifiedAt: [88, 'int64', 'st_mtim.tv_sec'],
});

export const IOVEC = struct('struct iovec', 16, {
  start: [0, 'pointer', 'iov_base'],
  bytes: [8, 'long', 'iov_len'],
});

export const POLLFD = struct('struct pollfd', 8, {
  fd: [0, 'int', 'fd'],
  events: [4, 'short', 'events'],
  revents: [6, 'short', 'revents'],
});

export const EPOLL_EVENT = struct('struct epoll_event', 12, {
  events: [0, 'int', 'events'],
  data: [4, 'int64', 'data'],
});

export const SOCKADDR_IN = struct('struct sockaddr_in', 16, {
  family: [0, 'short', 'sin_family'],
  port: [2, 'short', 'sin_port'],
  host: [4, 'int', 'sin_addr'],
});

export const SOCKADDR_UN = struct('struct sockaddr_un', 110, {
  path: [2, 'opaque', 'sun_path'],
});

export const SOCKADDR_STORAGE = struct('struct sockaddr_storage', 128, {});

export const LINGER = struct('struct linger', 8, {
  isOn: [0, 'int', 'l_onoff'],
  seconds: [4, 'int', 'l_linger'],
});

export const MSGHDR = struct('struct msghdr', 56, {
  name: [0, 'pointer', 'msg_name'],
  nameLength: [8, 'int', 'msg_namelen'],
  parts: [16, 'pointer', 'msg_iov'],
  count: [24, 'int', 'msg_iovlen'],
  controlLength: [40, 'int', 'msg_controllen'],
  flags: [48, 'int', 'msg_flags'],
});
