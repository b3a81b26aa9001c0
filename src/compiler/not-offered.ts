/** The parts of Linux that the playground lacks, by the names that a program would use. */

const PROCESSES = 'there is one process. Use threads or contexts instead';

/** Calls, constants and types. */
const REASONS: [RegExp, string][] = [
  [/^(v?fork|clone|exec[lv]p?e?|wait(pid|id|3|4)?|system|p(open|close)|daemon)$/, PROCESSES],
  [/^(CLONE_[A-Z_]+|posix_spawn\w*|WIF[A-Z]+|WSTOPSIG)$/, PROCESSES],
  [/^(IPC_[A-Z]+|ftok|shm(get|at|dt|ctl|_open)|msg(get|snd|rcv|ctl)|mq_(open|attr))$/, PROCESSES],
  [/^(sem(get|op|ctl|buf)|SETVAL|SEM_UNDO)$/, 'use <semaphore.h> instead'],
  [/^(kqueue|kevent|aio(cb|_read|_write))$/, 'use poll, select or epoll instead'],
  [/^(signalfd(_siginfo)?|SFD_[A-Z]+)$/, 'use sigwait, or a handler that writes to a pipe'],
  [/^(O_ASYNC|FASYNC|F_SETOWN)$/, 'use poll or select instead'],
  [/^(FUTEX_[A-Z_]+|(SYS|__NR)_futex)$/, 'use a mutex or a semaphore instead'],
  [/^(SYS|__NR)_[a-z_]+$/, 'call the C function of that name instead'],
  [/^(termios|winsize|tc[gs]etattr|TCSA[A-Z]+|TIOC[A-Z]+|ICANON)$/, 'the console only reads lines'],
  [/^(cmsghdr|CMSG_[A-Z]+|SCM_RIGHTS)$/, 'a message carries no control data'],
  [/^(passwd|getpw(uid|nam))$/, 'there is one user'],
  [/^REG_E[A-Z]{2}$/, "the registers have x86-64's names, such as REG_RIP"],
  [
    /^(thrd|mtx|cnd|tss)_(create|init|join|lock|unlock|wait|signal|yield)$/,
    'use <pthread.h> instead',
  ],
];

/** The message for a name that Linux has and the playground does not. */
export function notOffered(name: string): string | undefined {
  const reason = REASONS.find(([pattern]) => pattern.test(name))?.[1];
  return reason && `'${name}' is not offered in the playground: ${reason}.`;
}
