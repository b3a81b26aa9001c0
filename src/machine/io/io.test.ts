/** What gcc cannot be the judge of: the machine's limits, its console, and wild arguments. */
import { expect, test } from 'vitest';
import { run } from '../../../tests/support/engine';
import { SOCKET_HELPERS, prepare } from '../../../tests/support/network';
import { LIMITS } from '../../limits';
import { copyState } from '../state';

const program = (body: string) => `${SOCKET_HELPERS}
  #include <fcntl.h>
  #include <signal.h>
  #include <sys/ioctl.h>
  #include <sys/stat.h>
  #include <sys/time.h>
  void ignore(int signal) {}
  int main(void) { ${body} }`;

test('descriptors run out at the limit, and the lowest comes back first', async () => {
  const { stdout } = await run(
    program(`
      int last, fd, ends[2];
      while ((fd = dup(0)) >= 0) last = fd;
      printf("%d %m, ", last);
      close(5000);
      printf("%d ", pipe(ends));
      close(70);
      pipe(ends);
      printf("%d %d", ends[0], ends[1]);`),
  );
  expect(stdout).toBe(`${LIMITS.descriptors - 1} Too many open files, -1 70 5000`);
});

test('files fill their space, and give it back', async () => {
  const { stdout } = await run(
    program(`
      static char block[1000000];
      for (int round = 0; round < 2; round++) {
        int fd = creat("big", 0600);
        while (write(fd, block, sizeof block) > 0) continue;
        printf("%d %m;", (int)lseek(fd, 0, SEEK_END));
        unlink("big");
        close(fd);
      }`),
  );
  expect(stdout).toBe(`${LIMITS.fileBytes} No space left on device;`.repeat(2));
});

test('stdio overfills a pipe that nobody reads, but not without end', async () => {
  const { stdout } = await run(
    program(`
      static char block[100000];
      int ends[2];
      pipe(ends);
      FILE *file = fdopen(ends[1], "w");
      while (fwrite(block, sizeof block, 1, file)) continue;
      printf("%m");`),
  );
  expect(stdout).toBe('No buffer space available');
});

test('SIGPIPE from stdio ends the program', async () => {
  const body = 'int ends[2]; pipe(ends); close(ends[0]); dprintf(ends[1], "x"); puts("alive");';
  expect(await run(program(body))).toMatchObject({ status: 'fault', signal: 13, stdout: '' });
});

test('a read past a heap block is a finding, where Linux would say nothing', async () => {
  const { findings } = await run(program('read(0, malloc(4), 64);'), { stdin: 'too long' });
  expect(findings).toMatchObject([{ code: 'heap-overflow' }]);
});

test('pselect ends at once for a signal that it unblocks', async () => {
  const { stdout } = await run(
    program(`
      sigset_t all, none;
      sigfillset(&all);
      sigprocmask(SIG_SETMASK, &all, &none);
      signal(SIGUSR1, ignore);
      raise(SIGUSR1);
      pselect(0, NULL, NULL, NULL, NULL, &none);
      printf("%m");`),
  );
  expect(stdout).toBe('Interrupted system call');
});

test('close under a blocked accept is a deadlock that says what to do', async () => {
  const { status, findings } = await run(`${SOCKET_HELPERS}
    #include <pthread.h>
    int fd;
    void *serve(void *unused) { accept(fd, NULL, NULL); return NULL; }
    int main(void) {
      pthread_t thread;
      listen(fd = socket(AF_INET, SOCK_STREAM, 0), 1);
      pthread_create(&thread, NULL, serve, NULL);
      usleep(1000);
      close(fd);
      pthread_join(thread, NULL);
    }`);
  expect(status).toBe('deadlock');
  expect(findings[0]!.message).toContain('but fd 3 was closed during the call');
  expect(findings[0]!.fix).toContain('shutdown');
});

test('a limit that would not be applied is refused, with a note', async () => {
  const { stdout, findings } = await run(`
    #include <stdio.h>
    #include <sys/resource.h>
    int main(void) { printf("%d %m", setrlimit(RLIMIT_AS, &(struct rlimit){1 << 20, 1 << 20})); }`);
  expect(stdout).toBe('-1 Operation not permitted');
  expect(findings).toMatchObject([{ code: 'memory-limit', severity: 'note' }]);
});

test('MSG_MORE fails on UDP, where Linux would join the datagrams', async () => {
  const { stdout } = await run(
    program(`
      int fd = socket(AF_INET, SOCK_DGRAM, 0);
      struct sockaddr_in to = {AF_INET, htons(9000)};
      printf("%d", (int)sendto(fd, "a", 1, MSG_MORE, (void *)&to, sizeof to));`),
  );
  expect(stdout).toBe('-1');
});

test('a port is free again after 60 s of TIME_WAIT', async () => {
  const { stdout } = await run(
    program(`
      struct sockaddr_in at = {AF_INET, htons(9000)};
      int listener = socket(AF_INET, SOCK_STREAM, 0), seconds = 0;
      bind(listener, (void *)&at, sizeof at);
      listen(listener, 1);
      connect(socket(AF_INET, SOCK_STREAM, 0), (void *)&at, sizeof at);
      close(accept(listener, NULL, NULL));
      close(listener);
      for (; bind(socket(AF_INET, SOCK_STREAM, 0), (void *)&at, sizeof at); seconds++) sleep(1);
      printf("%d", seconds);`),
  );
  expect(stdout).toBe('60');
});

test('typed input comes a line at a time, and a copy of the state keeps its files', async () => {
  const start = await prepare(
    program(`
      char text[64];
      int fd = creat("log", 0600);
      for (int size; (size = read(0, text, sizeof text)) > 0;) {
        printf("%d ", size);
        pwrite(fd, text, size, 0);
      }`),
  );
  const { machine, at } = start({ stdin: null });
  at(1, { kind: 'stdin', text: 'one\nthree\n' });
  const copy = copyState(machine.state.io);
  const before = structuredClone(copy);
  expect(at(2, { kind: 'stdin', text: 'x' }, { kind: 'stdin-end' }).stdout).toBe('4 6 1 ');
  expect(copy).toEqual(before);
});

test('calls at random, with good and wild arguments, all return', async () => {
  const start = await prepare(
    program(`
      static char good[300000];
      struct sockaddr_in inet = {AF_INET, htons(9000)};
      struct sockaddr_un local = {AF_UNIX, "name"};
      struct itimerval often = {{0, 1000}, {0, 1000}};
      sigaction(SIGALRM, &(struct sigaction){.sa_handler = ignore}, NULL);
      signal(SIGPIPE, SIG_IGN);
      setitimer(ITIMER_REAL, &often, NULL);
      int numbers[] = {0, 1, 1, 2, 3, 4, 5, 8, 13, 16, 20, 64, 110, 250000, -1, 1 << 31};
      void *inputs[] = {&inet, &inet, &local, &local, good, NULL, (void *)-8, "name"};
      for (int i = 0; i < 200000; i++) {
        int fd = 3 + rand() % 8, n = numbers[rand() % 16], m = numbers[rand() % 16];
        void *in = inputs[rand() % 8], *out = rand() % 4 ? good : inputs[5 + rand() % 3];
        int size = in == &inet ? 16 : in == &local ? 110 : n;
        socklen_t length = m;
        switch (rand() % 24) {
        case 0: close(fd); socket(rand() % 2 ? AF_INET : AF_UNIX, n % 6 | rand() % 2 * SOCK_NONBLOCK, 0); break;
        case 1: if (rand() % 8 == 0) { close(fd); socketpair(AF_UNIX, n, 0, out); } break;
        case 2: if (rand() % 8 == 0) { close(fd); rand() % 2 ? pipe(out) : open(in, O_RDWR | O_CREAT, 0600); } break;
        case 3: bind(fd, in, size); break;
        case 4: listen(fd, n); break;
        case 5: case 6: connect(fd, in, size); break;
        case 7: dup2(accept(fd, out, &length), 3 + rand() % 8); break;
        case 8: read(fd, out, n); break;
        case 9: write(fd, out, n); break;
        case 10: sendto(fd, out, n, m, in, size); break;
        case 11: recvfrom(fd, out, n, m, out, &length); break;
        case 12: shutdown(fd, n); break;
        case 13: setsockopt(fd, SOL_SOCKET, n, in, size); break;
        case 14: getsockopt(fd, SOL_SOCKET, n, out, &length); break;
        case 15: getpeername(fd, out, &length); break;
        case 16: poll(&(struct pollfd){fd, n}, 1, m); break;
        case 17: select(n, memset(good, m, 128), NULL, NULL, &(struct timeval){0, m}); break;
        case 18: ioctl(fd, n, out); break;
        case 19: lseek(fd, n, m); ftruncate(fd, n); break;
        case 20: fstat(fd, out); break;
        case 21: remove(in); break;
        case 22: readv(fd, (struct iovec[]){{out, n}, {out, m}}, 2); sendmsg(fd, in, 0); break;
        case 23: for (int extra = 11; extra < 40; extra++) close(extra);
        }
      }
      for (int fd = 3; fd < 200; fd++) close(fd);`),
  );
  const { machine, until } = start();
  expect(until()).toMatchObject({ status: 'exited', message: null });
  const {
    io: { bufferedBytes, pipes },
    net,
  } = machine.state;
  expect([bufferedBytes, pipes.size, net.sockets.size, net.ports.size]).toEqual([0, 0, 0, 0]);
});
