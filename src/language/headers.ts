/** Which header declares a name. */
import type { Codebase } from './codebase';

/** Where several declare a name, the manual page of the name gives the first of these. */
const HEADERS = `stddef stdbool stdarg stdint inttypes limits errno assert stdio stdlib string ctype
  math setjmp sys/types time sched signal ucontext unistd fcntl pthread semaphore stdatomic sys/time
  sys/select sys/mman sys/stat sys/wait sys/resource poll sys/epoll sys/socket netinet/in arpa/inet
  netinet/tcp sys/un netdb getopt strings utask coro evq io playground`
  .split(/\s+/)
  .map((name) => `${name}.h`);

/** Names that an earlier header in the list also declares. */
const USUAL: [RegExp, string][] = [
  [/^(ucontext_t|mcontext_t|REG_\w+)$/, 'ucontext.h'],
  [/^pthread_(?!sigmask|kill)/, 'pthread.h'],
  [/^(sigset_t|sigevent)$/, 'signal.h'],
  [/^(timespec|time_t)$/, 'time.h'],
  [/^timeval$/, 'sys/time.h'],
  [/^(fd_set|FD_[A-Z]+|select)$/, 'sys/select.h'],
  [/^(ssize_t|pid_t|off_t)$/, 'sys/types.h'],
];

const PROBE = '.probe.c';

export class SystemHeaders {
  /** By the header, and by what is typed before the name. */
  readonly #names = new Map<string, Set<string>>();

  /** `tag` is `struct ` for the name of a struct, and otherwise empty. */
  declaring(codebase: Codebase, name: string, tag: string): string | null {
    const declares = (headers: string[]): boolean =>
      this.#namesIn(codebase, headers, tag).has(name);
    if (!declares(HEADERS)) return null;
    const usual = USUAL.find(([pattern]) => pattern.test(name))?.[1];
    if (usual) return usual;
    // The shortest start of the list that has the name ends with the header.
    let [low, high] = [0, HEADERS.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (declares(HEADERS.slice(0, middle + 1))) high = middle;
      else low = middle + 1;
    }
    return HEADERS[low]!;
  }

  #namesIn(codebase: Codebase, headers: string[], tag: string): Set<string> {
    const key = `${headers.length} ${tag}`;
    if (!this.#names.has(key)) {
      const lines = [
        ...headers.map((header) => `#include <${header}>`),
        `void probe(void) { ${tag}`,
      ];
      const flags = [
        `-code-completion-at=${PROBE}:${lines.length + 1}:1`,
        '-code-completion-macros',
      ];
      const { printed } = codebase
        .with([])
        .ask(PROBE, flags, { [PROBE]: `${lines.join('\n')}\n ` });
      this.#names.set(key, new Set(printed.match(/(?<=^COMPLETION: )\w+/gm)));
    }
    return this.#names.get(key)!;
  }
}
