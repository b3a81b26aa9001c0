/**
 * Measures the stack that glibc's calls, lazy binding and a signal frame take on this computer, and
 * writes src/abi/glibc-stack.json. Each call runs on a painted stack, and the lowest byte that has
 * changed gives its cost. The figures depend on glibc's version and on the processor's registers.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Each call's arguments. STREAM and VALUE are varied, and `list` is a va_list of VALUE. */
const CALLS: Record<string, string> = {
  printf: 'format, VALUE',
  vprintf: 'format, list',
  fprintf: 'STREAM, format, VALUE',
  vfprintf: 'STREAM, format, list',
  dprintf: '1, format, VALUE',
  sprintf: 'text, format, VALUE',
  snprintf: 'text, sizeof text, format, VALUE',
  vsnprintf: 'text, sizeof text, format, list',
  asprintf: '&line, format, VALUE',
  warn: 'format, VALUE',
  warnx: 'format, VALUE',
  perror: '"a"',
  puts: '"a"',
  fputs: '"a\\n", STREAM',
  putchar: "'\\n'",
  fputc: "'\\n', STREAM",
  putc: "'\\n', STREAM",
  fwrite: '"a\\n", 1, 2, STREAM',
  fflush: 'stdout',
  scanf: '"%d", &number',
  fscanf: 'stdin, "%d", &number',
  sscanf: '"12", "%d", &number',
  fgets: 'text, 8, stdin',
  getline: '&line, &size, stdin',
  getchar: '',
  fgetc: 'stdin',
  getc: 'stdin',
  fread: 'text, 1, 2, stdin',
  fopen: '"/dev/null", "r"',
  fclose: 'file',
  malloc: '5000',
  calloc: '1, 5000',
  realloc: 'block, 50000',
  free: 'block',
  aligned_alloc: '64, 64',
  posix_memalign: '&block, 64, 64',
  strdup: '"a"',
  strtod: '"1.25", NULL',
  strerror: '2',
  strftime: 'text, sizeof text, "%F %T", &date',
  ctime: '&moment',
  localtime: '&moment',
  sleep: '0',
  usleep: '1',
  nanosleep: '&(struct timespec){0, 1}, NULL',
  write: '1, "a", 1',
  read: '0, text, 1',
};

const HEADERS = 'err signal stdarg stdio stdlib string time ucontext unistd'.split(' ');

/** Prints what the first and the second run of one case take, to descriptor 3. */
const programFor = (cases: string[]): string => `
${HEADERS.map((name) => `#include <${name}.h>`).join('\n')}
static unsigned char stack[1 << 17], *top;
static char text[256], *line, *format;
static int number, chosen;
static size_t size;
static void *block;
static FILE *file;
static time_t moment;
static struct tm date;
static ucontext_t home, task;
static void on_signal(int signal) {}
static void call(int unused, ...) {
  va_list list;
  va_start(list, unused);
  __asm__ volatile("mov %%rsp, %0" : "=m"(top));
  switch (chosen) {
${cases.map((code, index) => `  case ${index}: ${code}; break;`).join('\n')}
  }
}
static void run(void) { call(0, 7, 1.5); }
int main(int argc, char **argv) {
  chosen = atoi(argv[1]);
  signal(SIGUSR1, on_signal);
  if (argv[2][0]) setvbuf(stdout, NULL, _IONBF, 0);
  for (int round = 0; round < 2; round++) {
    block = malloc(5000), file = fopen("/dev/null", "r");
    memset(stack, 0xa5, sizeof stack);
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    task.uc_link = &home;
    makecontext(&task, run, 0);
    swapcontext(&home, &task);
    unsigned char *lowest = stack;
    while (*lowest == 0xa5) lowest++;
    dprintf(3, "%d ", (int)(top - lowest));
  }
}`;

const statementOf = (name: string, value: '7' | '1.5'): string =>
  `format = "%${value === '7' ? 'd' : 'f'}\\n"; ` +
  `${name}(${CALLS[name]!.replace('STREAM', 'stdout').replace('VALUE', value)})`;

const BINDING = 'getppid()';
const SIGNAL = 'kill(getpid(), SIGUSR1)';
const names = Object.keys(CALLS);
const cases = [
  BINDING,
  SIGNAL,
  ...names.flatMap((name) => [statementOf(name, '7'), statementOf(name, '1.5')]),
];

const folder = mkdtempSync(join(tmpdir(), 'measure-stack-'));
try {
  const [source, binary, result] = ['main.c', 'a.out', 'result'].map((name) =>
    join(folder, name),
  ) as [string, string, string];
  writeFileSync(source, programFor(cases));
  execFileSync('gcc', [
    '-D_GNU_SOURCE',
    '-O0',
    '-fno-builtin',
    '-w',
    '-Wl,-z,lazy',
    source,
    '-o',
    binary,
  ]);

  const measure = (code: string, isUnbuffered = false): { first: number; later: number } => {
    const args = [binary, `${cases.indexOf(code)}`, isUnbuffered ? 'unbuffered' : '', result];
    execFileSync('sh', ['-c', '"$0" "$1" "$2" 3>"$3"', ...args], {
      input: '1 2\n3 4\n',
      stdio: 'pipe',
    });
    const [first = 0, later = 0] = readFileSync(result, 'utf8').split(' ').map(Number);
    return { first, later };
  };
  const calls = names.map((name) => {
    const bytes = measure(statementOf(name, '7')).later;
    const withDouble = measure(statementOf(name, '1.5')).later;
    const unbuffered = measure(statementOf(name, '7'), true).later;
    const takesStream = /^v?f?printf$/.test(name);
    return {
      name,
      bytes,
      ...(withDouble > bytes && { withDouble }),
      ...(takesStream && { unbuffered }),
    };
  });
  const figures = {
    library: execFileSync('getconf', ['GNU_LIBC_VERSION'], { encoding: 'utf8' }).trim(),
    vectors: /\bavx512f\b/.test(readFileSync('/proc/cpuinfo', 'utf8')) ? 'AVX-512' : 'AVX2 or less',
    lazyBinding: measure(BINDING).first,
    signalFrame: measure(SIGNAL).later,
    calls,
  };
  writeFileSync('src/abi/glibc-stack.json', `${JSON.stringify(figures, null, 2)}\n`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
