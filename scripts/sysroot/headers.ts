/** The headers that programs include: musl's, Clang's own, and those of src/guest. */
import { basename } from 'node:path';
import { strFromU8, strToU8 } from 'fflate';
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
  'sys/signal.h': 'signal.h',
  'wait.h': 'sys/wait.h',
  'sys/unistd.h': 'unistd.h',
};

/** The few things in musl's headers that a header of ours cannot add to or take back. */
const EDITS: [header: string, from: string | RegExp, to: string][] = [
  // Our pthread.h has read our sched.h. A user's scheduler often has a header of that name too.
  ['pthread.h', '#include <sched.h>', ''],
  ['sys/epoll.h', '#ifdef __x86_64__', '#if 1'],
  ['stdio.h', '#define BUFSIZ 1024', '#define BUFSIZ 8192'],
];

export function clangHeaders(packaged: Tree): Tree {
  const entries = Object.entries(matching(CLANG_HEADERS, packaged));
  return Object.fromEntries(entries.map(([path, data]) => [basename(path), data]));
}

export function systemHeaders(clang: Tree, musl: Tree): Tree {
  const libc = Object.fromEntries(Object.entries(musl).filter(([path]) => !LEFT_OUT.test(path)));
  for (const [alias, header] of Object.entries(HEADER_ALIASES)) {
    libc[alias] = strToU8(`#include <${header}>\n`);
  }
  libc['linux/futex.h'] = new Uint8Array(); // Many programs include it and use nothing from it.
  for (const [header, from, to] of EDITS) {
    const text = strFromU8(libc[header]!);
    const edited = text.replace(from, to);
    if (edited === text) throw new Error(`musl's ${header} does not have ${from}.`);
    libc[header] = strToU8(edited);
  }
  return {
    ...inFolder('library', matching(/\.h$/, readTree('src/guest/lib'))),
    ...inFolder('include', readTree('src/guest/include')),
    ...inFolder('clang', clang),
    ...inFolder('libc', libc),
  };
}
