/** The headers that programs include: musl's, Clang's own, and those of src/guest. */
import { basename } from 'node:path';
import { strFromU8, strToU8 } from 'fflate';
import { notOffered } from '../../src/compiler/not-offered';
import { inFolder, matching, readTree, type Tree } from './tree';

const CLANG_HEADERS =
  /^include\/(?:(?:__)?(?:std|float)\w*|inttypes|iso646|limits|tgmath|varargs)\.h$/;

/** Large headers about devices and file formats, which would only add to the download. */
const LEFT_OUT = /^(scsi\/.*|(sys\/|bits\/)?(elf|link|procfs|soundcard|kd|vt|mtio|quota|auxv))\.h$/;

/** Other names that Linux has for a header, and the inner ones that editors add by themselves. */
const HEADER_ALIASES = {
  'asm/errno.h': 'errno.h',
  'asm-generic/errno.h': 'errno.h',
  'asm-generic/errno-base.h': 'errno.h',
  'linux/errno.h': 'errno.h',
  'asm-generic/socket.h': 'sys/socket.h',
  'asm-generic/signal-defs.h': 'signal.h',
  'bits/sigaction.h': 'signal.h',
  'bits/siginfo-consts.h': 'signal.h',
  'bits/signum-generic.h': 'signal.h',
  'bits/sigstack.h': 'signal.h',
  'bits/sigstksz.h': 'signal.h',
  'bits/types/sig_atomic_t.h': 'signal.h',
  'bits/types/sigevent_t.h': 'signal.h',
  'bits/types/siginfo_t.h': 'signal.h',
  'bits/types/sigset_t.h': 'signal.h',
  'bits/types/stack_t.h': 'signal.h',
  'bits/pthreadtypes.h': 'pthread.h',
  'bits/time.h': 'time.h',
  'bits/types/clockid_t.h': 'time.h',
  'bits/types/struct_itimerspec.h': 'time.h',
  'bits/types/struct_timespec.h': 'time.h',
  'bits/types/time_t.h': 'time.h',
  'bits/types/timer_t.h': 'time.h',
  'bits/types/struct_timeval.h': 'sys/time.h',
  'bits/stdint-intn.h': 'stdint.h',
  'bits/stdint-uintn.h': 'stdint.h',
  'bits/getopt_core.h': 'getopt.h',
  'linux/sched.h': 'sched.h',
  'linux/types.h': 'sys/types.h',
  'bits/mman-linux.h': 'sys/mman.h',
  'asm/unistd.h': 'sys/syscall.h',
  'linux/limits.h': 'limits.h',
  'linux/unistd.h': 'sys/syscall.h',
  'sys/cdefs.h': 'features.h',
  'wait.h': 'sys/wait.h',
  'sys/unistd.h': 'unistd.h',
};

/** What glibc's header brings along and musl's does not. Programs rely on it. */
const ALSO_INCLUDES = {
  'dirent.h': 'stddef.h',
  'fcntl.h': 'sys/stat.h',
  'sys/random.h': 'sys/types.h',
  'sys/socket.h': 'sys/types.h',
  'sys/uio.h': 'sys/types.h',
  'sys/un.h': 'string.h',
};

/** musl has no such header. Many programs include one and use nothing from it. */
const EMPTY_HEADERS = ['fts.h', 'linux/futex.h'];

/** A macro's definition, which may go on over several lines. */
const DEFINITION = /^#define (\w+)(?:.*\\\n)*.*$/gm;

/** The few things in musl's headers that a header of ours cannot add to or take back. */
const EDITS: [header: string, from: string | RegExp, to: string][] = [
  // Our pthread.h has read our sched.h. A user's scheduler often has a header of that name too.
  ['pthread.h', '#include <sched.h>', ''],
  ['sys/epoll.h', '#ifdef __x86_64__', '#if 1'],
  ['sys/epoll.h', '#include <fcntl.h>', ''],
  ['sys/epoll.h', /O_CLOEXEC(\n.*)O_NONBLOCK/, '0x80000$1 0x800'],
  ['sys/wait.h', '<signal.h>', '<sys/signal.h>'],
  ['sys/random.h', 'ssize_t getrandom', 'int getentropy(void *, size_t);\n$&'],
  ['netdb.h', /^#if .*(\n .*)*(?=\nstruct hostent \*gethostbyname)/m, '#if 1'],
  ['time.h', /^int stime.*/m, ''],
  [
    'time.h',
    '#define __NEED_struct_timespec',
    '$&\n#ifdef _GNU_SOURCE\n#define __NEED_suseconds_t\n#define __NEED_struct_timeval\n#endif',
  ],
  // These macros give 1, where glibc gives the bit of the class.
  ['ctype.h', /^#define is(?!ascii).*/gm, ''],
  ['stdio.h', '#define BUFSIZ 1024', '#define BUFSIZ 8192'],
];

export function clangHeaders(packaged: Tree): Tree {
  const entries = Object.entries(matching(CLANG_HEADERS, packaged));
  return Object.fromEntries(entries.map(([path, data]) => [basename(path), data]));
}

export function systemHeaders(clang: Tree, musl: Tree): Tree {
  const libc = new Map<string, string>();
  for (const [path, data] of Object.entries(musl)) {
    if (!LEFT_OUT.test(path)) libc.set(path, withoutRefusedMacros(strFromU8(data)));
  }
  for (const header of EMPTY_HEADERS) libc.set(header, '');
  for (const [alias, header] of Object.entries(HEADER_ALIASES)) {
    libc.set(alias, `#include <${header}>\n`);
  }
  for (const [header, other] of Object.entries(ALSO_INCLUDES)) {
    libc.set(header, `${libc.get(header)}\n#include <${other}>\n`);
  }
  for (const [header, from, to] of EDITS) {
    const edited = libc.get(header)!.replace(from, to);
    if (edited === libc.get(header)) throw new Error(`musl's ${header} does not have ${from}.`);
    libc.set(header, edited);
  }
  return {
    ...inFolder('library', matching(/\.h$/, readTree('src/guest/lib'))),
    ...inFolder('include', readTree('src/guest/include')),
    ...inFolder('clang', clang),
    ...Object.fromEntries([...libc].map(([path, text]) => [`libc/${path}`, strToU8(text)])),
  };
}

/** Using a flag that the machine would ignore is then an error that says why. */
function withoutRefusedMacros(text: string): string {
  // With the macros for wait's status, a program gets as far as being told about fork.
  return text.replace(DEFINITION, (definition, name: string) =>
    notOffered(name) && !name.startsWith('W') ? '' : definition,
  );
}
