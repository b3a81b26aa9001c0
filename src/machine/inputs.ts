/** What comes to the program from outside: a person's inputs, and the events of io/ and net/. */
import type { Input } from '../project';
import type { Nanoseconds } from './engine';
import { endInput, nextCounterTick, typeText } from './io';
import { advanceNetwork, applyClientInput, type Network } from './net';

export class Inputs {
  list: Input[] = [];
  taken = 0;
  readonly #net: Network;

  constructor(net: Network) {
    this.#net = net;
  }

  get next(): Input | undefined {
    return this.list[this.taken];
  }

  /** When the network or a timerfd next does something by itself. Infinity if never. */
  get nextEvent(): Nanoseconds {
    return Math.min(this.#net.state.agenda[0]?.due ?? Infinity, nextCounterTick(this.#net.io));
  }

  /** The same, or an input that was known before this step, whether or not the run paused here. */
  get nextKnownEvent(): Nanoseconds {
    const { next } = this;
    const isKnown = next && next.step < this.#net.engine.steps;
    return Math.min(this.nextEvent, isKnown ? next.time : Infinity);
  }

  /** Standard input comes from another program, which is always in time. */
  get isStdinPiped(): boolean {
    return this.#net.io.state.stdin.isPiped;
  }

  get hasActiveClients(): boolean {
    return this.#net.state.clients.some(({ ending }) => !ending);
  }

  /** Lets the events happen that are due by now. */
  advance(): void {
    advanceNetwork(this.#net);
  }

  takeNext(): void {
    const { event } = this.list[this.taken++]!;
    if (event.kind === 'stdin') typeText(this.#net.io, event.text);
    else if (event.kind === 'stdin-end') endInput(this.#net.io);
    else applyClientInput(this.#net, event);
    this.advance();
  }

  takeDue(): void {
    const { steps, now } = this.#net.engine;
    while (this.next && this.next.step <= steps && this.next.time <= now) this.takeNext();
  }
}
