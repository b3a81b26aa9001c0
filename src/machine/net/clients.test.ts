import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { SECOND, SOCKET_HELPERS, prepare, type Start } from '../../../tests/support/network';
import type { ScriptedClient } from '../../project';
import type { Machine } from '../machine';
import { copyState } from '../state';
import { networkView } from '../../debugger';
import { clientState } from '../../debugger/views/clients';
import { joinBytes } from '../io';

const CONNECT = { kind: 'connect', port: 9000 } as const;
const GREETING = 'Hello! Type something.\n';

const example = (name: string) => readFileSync(`src/content/examples/${name}/main.c`, 'utf8');
/** Every client with all that it has received. The panel's view has only some of each. */
const clientTranscripts = ({ net }: Machine) =>
  net.state.clients.map((client) => {
    const received = client.transcript.filter(({ direction }) => direction === 'received');
    const bytes = joinBytes(received.map((entry) => entry.bytes));
    return {
      ...client,
      state: clientState(net, client),
      received: new TextDecoder().decode(bytes),
    };
  });
const states = (machine: Machine) => clientTranscripts(machine).map(({ state }) => state);
const script = (fields: Partial<ScriptedClient>): ScriptedClient => ({
  port: 9000,
  connectAt: 0.1,
  sends: [],
  closeAt: null,
  ...fields,
});

describe('a server with a coroutine for each client', () => {
  let start: Start;
  beforeAll(async () => void (start = await prepare(example('tcp-server'))));

  test('talks to live clients', () => {
    const { machine, at } = start();
    at(0.1, CONNECT, CONNECT);
    at(0.2, { kind: 'send', client: 1, text: 'héllo\n' });
    const { stdout, findings } = at(1.5, { kind: 'close', client: 0 });
    expect(stdout).toContain('fd 5: a client connected\ntick 1\nfd 4: the client left\n');
    expect(findings).toEqual([]);
    const { clients, connections } = networkView(machine);
    expect(clients.shown).toMatchObject([
      { number: 0, origin: 'live', state: 'closed', closedBy: 'client' },
      {
        state: 'connected',
        transcript: [
          { direction: 'received', text: GREETING },
          { direction: 'sent', text: 'héllo\n', at: 0.2 * SECOND },
          { direction: 'received', text: 'You sent 7 bytes.\n' },
        ],
      },
    ]);
    expect(connections.shown).toMatchObject([
      { state: 'established', near: { fd: 5, address: '127.0.0.1:9000' }, far: { client: 1 } },
    ]);
  });

  test('runs scripts in order, and numbers them before live clients', () => {
    const sends = [
      { at: 0, text: 'a' },
      { at: 0.5, text: 'bcd' },
    ];
    const clients = [
      script({ sends, closeAt: 0.6 }),
      script({ connectAt: 0 }),
      script({ port: 1 }),
    ];
    const { machine, at, until } = start({ clients });
    at(0.01, CONNECT);
    expect(networkView(machine).clients.shown[0]?.next).toEqual({ action: 'connect', at: 1e8 });
    until(0.9);
    expect(clientTranscripts(machine)).toMatchObject([
      { state: 'closed', received: `${GREETING}You sent 1 bytes.\nYou sent 3 bytes.\n` },
      { state: 'refused', origin: 'scripted' },
      { state: 'refused', port: 1 },
      { state: 'connected', origin: 'live', number: 3, received: GREETING },
    ]);
  });

  test('ignores inputs for clients that are unknown, scripted or over', () => {
    const { machine, at } = start({ clients: [script({})] });
    at(0.2, CONNECT, { kind: 'close', client: 1 });
    for (const client of [0, 1, 99])
      at(0.3, { kind: 'send', client, text: 'x' }, { kind: 'close', client });
    expect(states(machine)).toEqual(['connected', 'closed']);
    expect(clientTranscripts(machine)[0]?.received).toBe(GREETING);
  });

  test('a burst overflows the queue, gets in by retrying, and the view stays small', () => {
    const { machine, at } = start();
    at(0.1, { kind: 'burst', port: 9000, count: 300 });
    expect(networkView(machine).totals).toMatchObject({ connected: 129, dropped: 171 });
    at(3.5, CONNECT);
    const view = networkView(machine);
    expect(view.totals).toMatchObject({ connected: 301, dropped: 0 });
    expect(view.clients.more).toBe(100);
    expect(view.clients.shown.at(-1)).toMatchObject({ number: 300, origin: 'live' });
    expect(view.connections.more).toBe(101);
    expect(clientTranscripts(machine)[299]?.received).toBe(`${GREETING}You sent 22 bytes.\n`);
    expect(structuredClone(view)).toEqual(view);
  });

  test('a copy of the state is untouched by what follows', () => {
    const { machine, at } = start();
    at(0.1, CONNECT, { kind: 'burst', port: 9000, count: 140 });
    const copy = copyState(machine.state.net);
    const before = structuredClone(copy);
    at(2, { kind: 'send', client: 0, text: 'x' }, { kind: 'close', client: 1 });
    expect(copy).toEqual(before);
  });
});

describe('a server that is slow to accept', () => {
  let start: Start;
  beforeAll(async () => {
    start = await prepare(String.raw`${SOCKET_HELPERS}
      int main(int argc, char **argv) {
        char text[32];
        int fd = listener(0);
        poll(&(struct pollfd){fd, 0}, 1, atoi(argv[1]) * 1000);
        if (argc > 2) return close(fd);
        int client = accept(fd, NULL, NULL);
        close(accept(fd, NULL, NULL));
        for (int size; (size = read(client, text, sizeof text)) > 0;) write(1, text, size);
      }`);
  });

  test.each([
    ['linux', 127],
    ['4.2bsd', 75],
  ] as const)('on %s a dropped client retries on schedule, and times out at %d s', (os, last) => {
    const { machine, at, until } = start({ os, args: ['1000'] });
    at(1, CONNECT, CONNECT);
    const late = () => networkView(machine).clients.shown[1];
    [1, 3, 7, 15, 31, 63, last].forEach((seconds, index) => {
      const next = { action: seconds === last ? 'time-out' : 'retry', at: (1 + seconds) * SECOND };
      expect(late()).toMatchObject({ state: 'dropped', attempts: index + 1, next });
      until(1 + seconds);
    });
    expect(late()).toMatchObject({ state: 'timed-out', attempts: 7, next: null });
  });

  test('the queue shows who is in it and what they have sent', () => {
    const { machine, at } = start({ args: ['9'] });
    at(1, CONNECT, CONNECT, { kind: 'send', client: 0, text: 'early' });
    at(1.1, { kind: 'send', client: 1, text: 'held' });
    const { listeners, clients } = networkView(machine);
    const queue = { shown: [{ label: 'client 0', client: 0, unread: 5 }], more: 0 };
    expect(listeners.shown).toMatchObject([{ fd: 3, port: 9000, holds: 1, overflows: 1, queue }]);
    expect(clients.shown).toMatchObject([
      { state: 'queued' },
      { state: 'dropped', unsent: 'held' },
    ]);
  });

  test.each([
    ['reset', 'reset'],
    ['refuse', 'refused'],
  ] as const)('with overflow set to %s', (overflow, state) => {
    const { machine, at } = start({ overflow, args: ['9'] });
    at(1, CONNECT, CONNECT);
    expect(states(machine)).toEqual(['queued', state]);
  });

  test('closing the listener resets those in its queue', () => {
    const { machine, until } = start({ args: ['1', 'close'], clients: [script({})] });
    until();
    expect(states(machine)).toEqual(['reset']);
  });

  test('waiting for a live client is no deadlock, but waiting for a finished script is', () => {
    const scripted = start({ args: ['1'], clients: [script({}), script({})] });
    expect(scripted.until().status).toBe('deadlock');
    expect(networkView(scripted.machine).clients.shown[1]).toMatchObject({ closedBy: 'server' });

    const live = start({ args: ['1'] });
    live.at(0.1, CONNECT, CONNECT);
    expect(live.until().message).toContain('waits for a client');
    const ended = live.at(
      5,
      { kind: 'send', client: 0, text: 'bye' },
      { kind: 'close', client: 0 },
    );
    expect(ended).toMatchObject({ status: 'exited', stdout: 'bye' });
  });
});

test('a transcript keeps only its end', async () => {
  const start = await prepare(String.raw`${SOCKET_HELPERS}
    int main(void) {
      static char block[100000];
      int fd = accept(listener(1), NULL, NULL);
      for (int i = 0; i < 50; i++) write(fd, memset(block, 'a', sizeof block), sizeof block);
      dprintf(fd, "the %s", "end");
    }`);
  const { machine, until } = start({ clients: [script({})] });
  until();
  const { received } = clientTranscripts(machine)[0]!;
  expect(received.length).toBeLessThanOrEqual(2 ** 20);
  expect(received.endsWith('athe end')).toBe(true);
  const { transcript, omittedBytes } = networkView(machine).clients.shown[0]!;
  expect(omittedBytes + transcript.map(({ text }) => text).join('').length).toBe(5_000_007);
});
