/** The descriptor table, and the driver for each kind of open file. */
import { OPEN, POLL } from '../../abi';
import { LIMITS } from '../../limits';
import type { SourceFile } from '../../project';
import type { Checks } from '../checks';
import type { Engine } from '../engine';
import type { Descriptors, Interest, Kernel, Person } from '../kernel';
import { endBlockedCall } from './blocking';
import { counterDriver } from './counters';
import { addDataFile } from './data-files';
import { deviceDriver } from './devices';
import { READABLE, type Driver } from './driver';
import { epollDriver, missedEdge } from './epoll';
import { fileDriver } from './files';
import { DIRECTORIES, create } from './names';
import { pipeDriver } from './pipes';
import { append, emptyQueue } from './queue';
import type { IoState, OpenFile } from './state';
import { findFile, openAt } from './table';
import { STREAMS, terminalDriver } from './terminal';

export class Io implements Descriptors {
  readonly engine: Engine;
  readonly checks: Checks;
  readonly kernel: Kernel;
  state: IoState;
  readonly #drivers: Partial<Record<OpenFile['kind'], Driver>> = {
    terminal: terminalDriver,
    device: deviceDriver,
    file: fileDriver,
    pipe: pipeDriver,
    counter: counterDriver,
    epoll: epollDriver,
  };

  /** A null `stdin` is typed while the program runs. */
  constructor(kernel: Kernel, stdin: string | null, dataFiles: SourceFile[]) {
    this.engine = kernel.engine;
    this.checks = kernel.checks;
    this.kernel = kernel;
    const isGiven = stdin !== null;
    this.state = {
      descriptors: [],
      inUse: [],
      closeOnExec: new Set(),
      descriptorLimit: LIMITS.descriptors,
      openFiles: new Map(),
      blockedCalls: new Map(),
      lastId: 0,
      stdin: { queue: emptyQueue(), hasEnded: isGiven, isGiven, isPiped: false, isWanted: false },
      pipes: new Map(),
      counters: new Map(),
      epollSets: new Map(),
      bufferedBytes: 0,
      inodes: new Map(),
      names: new Map(),
      fileBytes: 0,
      outputBytes: 0,
    };
    STREAMS.forEach((name, fd) =>
      openAt(this, fd, 'terminal', fd, name === 'stdin' ? OPEN.RDONLY : OPEN.WRONLY),
    );
    append(this, this.state.stdin.queue, new TextEncoder().encode(stdin ?? ''));
    for (const path of DIRECTORIES) create(this, path, 'directory', 0o755, 0);
    for (const file of dataFiles) addDataFile(this, file);
  }

  /** For a room above this one, which has a kind of open file of its own. */
  addDriver(kind: OpenFile['kind'], driver: Driver): void {
    this.#drivers[kind] = driver;
  }

  driverOf({ kind }: OpenFile): Driver {
    return this.#drivers[kind]!;
  }

  newId(): number {
    return ++this.state.lastId;
  }

  #fileOf({ fd, file }: Interest): OpenFile | undefined {
    return file ? this.state.openFiles.get(file) : findFile(this, fd);
  }

  readyEvents(interest: Interest): number {
    const file = this.#fileOf(interest);
    if (!file) return POLL.NVAL;
    const driver = this.driverOf(file);
    const events = driver.events(this, file);
    const isShort = interest.bytes && driver.unread(this, file) < interest.bytes;
    return isShort && !(events & POLL.RDHUP) ? events & ~READABLE : events;
  }

  awaitedPerson(interest: Interest): Person | null {
    const file = this.#fileOf(interest);
    return (file && this.driverOf(file).awaitedPerson?.(this, file)) ?? null;
  }

  wasClosed(interest: Interest): boolean {
    return this.#fileOf(interest) !== findFile(this, interest.fd);
  }

  missedEdge(interest: Interest): string | null {
    const file = this.#fileOf(interest);
    return file?.kind === 'epoll' ? missedEdge(this, file) : null;
  }

  endBlockedCall(): number {
    return endBlockedCall(this);
  }

  describe(fd: number): string {
    const file = findFile(this, fd);
    const isConsole = file?.kind === 'terminal' && STREAMS[file.target] === 'stdin';
    return isConsole ? 'standard input' : `fd ${fd}`;
  }
}
