import { beforeAll, describe, expect, test } from 'vitest';
import { SOCKET_HELPERS, prepare, type Start } from '../../../tests/support/network';
import { OPERATING_SYSTEMS, type OperatingSystem, type Settings } from '../../project';
import { networkView } from '../../debugger';

const EXPERIMENTS = String.raw`${SOCKET_HELPERS}
int main(int argc, char **argv) {
  int number = atoi(argv[2]);
  if (!strcmp(argv[1], "count")) {
    int fd = listener(number), held = 0;
    for (int i = 0; i < 4200; i++) dial(SOCK_NONBLOCK);
    for (; poll(&(struct pollfd){fd, POLLIN}, 1, 0); held++) close(accept(fd, NULL, NULL));
    printf("%d", held);
  } else if (!strcmp(argv[1], "overflow")) {
    time_t start = time(NULL);
    listener(1);
    while (dial(0) == 0) continue;
    printf("%m after %d s", (int)(time(NULL) - start));
  } else if (!strcmp(argv[1], "unbound")) {
    listen(socket(AF_UNIX, SOCK_STREAM, 0), 1);
    printf("%m");
  } else {
    struct sockaddr_un path = {AF_UNIX, "local"};
    int fd = socket(AF_UNIX, SOCK_STREAM, 0);
    bind(fd, (void *)&path, sizeof path);
    listen(fd, 1);
    while (!connect(socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0), (void *)&path, sizeof path));
    printf("%m");
  }
}`;

let start: Start;
beforeAll(async () => void (start = await prepare(EXPERIMENTS)));

const printed = (experiment: string, settings: Partial<Settings>) =>
  start({ ...settings, args: [experiment, '0'] }).until().stdout;

/** Asked, granted, held. */
const BACKLOGS: Record<OperatingSystem, string[]> = {
  linux: ['-1 4096 4097', '0 0 1', '10 10 11', '4096 4096 4097', '4097 4096 4097'],
  '4.2bsd': ['-1 0 1', '0 0 1', '3 3 5', '5 5 8', '6 5 8'],
  openbsd: ['-1 128 129', '0 80 81', '79 80 81', '100 100 101', '129 128 129'],
  freebsd: ['-1 128 193', '0 0 1', '5 5 8', '128 128 193', '129 128 193'],
  darwin: ['-1 128 128', '0 128 128', '1 1 1', '10 10 10', '129 128 128'],
};

describe.each(OPERATING_SYSTEMS)('%s', (os) => {
  test.each(BACKLOGS[os])('asked, granted and held: %s', (row) => {
    const [asked, granted, holds] = row.split(' ').map(Number);
    const { machine, until } = start({ os, args: ['count', `${asked}`] });
    const { stdout, findings } = until();
    expect(stdout).toBe(`${holds}`);
    expect(networkView(machine).listeners.shown).toMatchObject([{ asked, granted, holds }]);
    expect(findings.map(({ code }) => code)).toEqual(asked === granted ? [] : ['backlog-adjusted']);
  });

  const timeout = `Connection timed out after ${os === 'linux' ? 127 : 75} s`;
  const reset = 'Connection reset by peer after 0 s';

  test('a full TCP queue', () => {
    expect(printed('overflow', { os })).toBe(os === 'freebsd' ? reset : timeout);
  });

  test('the overflow setting overrides it', () => {
    expect(printed('overflow', { os, overflow: 'drop' })).toBe(timeout);
    expect(printed('overflow', { os, overflow: 'reset' })).toBe(reset);
    expect(printed('overflow', { os, overflow: 'refuse' })).toBe('Connection refused after 0 s');
  });

  test('listen on an unbound AF_UNIX socket', () => {
    const wantsAddress = os === 'freebsd' || os === 'darwin';
    expect(printed('unbound', { os })).toBe(
      wantsAddress ? 'Destination address required' : 'Invalid argument',
    );
  });

  test('a full AF_UNIX queue', () => {
    expect(printed('local', { os })).toBe(
      os === 'linux' ? 'Resource temporarily unavailable' : 'Connection refused',
    );
  });
});
