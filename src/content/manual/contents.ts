/** The table of contents: every page, in the order in which a course would meet it. */

import { parsePage, type ManualCall, type ManualPage } from './page';

const TOPICS: Record<string, string[]> = {
  Contexts: [
    'getcontext',
    'setcontext',
    'makecontext',
    'swapcontext',
    'ucontext_t',
    'stacks',
    'setjmp',
    'assembly',
  ],
  'Tasks and coroutines': ['utask', 'coro', 'evq', 'io'],
  'The playground': ['findings', 'machine', 'playground'],
  Sockets: [
    'socket',
    'bind',
    'listen',
    'accept',
    'connect',
    'shutdown',
    'getsockopt',
    'getaddrinfo',
    'inet',
  ],
  Descriptors: [
    'read',
    'write',
    'close',
    'pipe',
    'fcntl',
    'poll',
    'select',
    'epoll',
    'eventfd',
    'dup',
    'readv',
    'ioctl',
  ],
  Files: ['open', 'lseek', 'stat', 'unlink'],
  Time: ['sleep', 'clock_gettime', 'getrusage', 'gmtime_r'],
  Signals: [
    'signal',
    'sigaction',
    'raise',
    'sigprocmask',
    'sigsuspend',
    'setitimer',
    'timer_create',
    'sigaltstack',
    'sighold',
  ],
  Threads: [
    'pthread_create',
    'pthread_mutex',
    'pthread_cond',
    'semaphore',
    'pthread_rwlock',
    'pthread_barrier',
    'pthread_spin',
    'pthread_key',
    'pthread_attr',
    'pthread_cancel',
    'pthread_cleanup',
    'flockfile',
    'sched_yield',
    'sched_getaffinity',
    'gettid',
  ],
  Memory: ['malloc', 'posix_memalign', 'mmap', 'sbrk', 'sysconf'],
  'The process': ['getopt', 'setenv', '_exit'],
  Helpers: ['printf', 'errno', 'err', 'assert', 'queue', 'strdup', 'getline', 'random', 'extras'],
};

const SOURCES = import.meta.glob<string>('./pages/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const MANUAL_PAGES: readonly ManualPage[] = Object.entries(TOPICS).flatMap(([topic, ids]) =>
  ids.map((id) => parsePage(id, topic, SOURCES[`./pages/${id}.md`] ?? '')),
);

/** Every documented call by its exact name, for hover and completion. */
export const MANUAL_CALLS: ReadonlyMap<string, ManualCall> = new Map(
  MANUAL_PAGES.flatMap((page) => page.calls).map((call) => [call.name, call]),
);
