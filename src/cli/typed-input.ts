/** Hands the command's own standard input to the program, whenever the program waits for it. */
import { setTimeout as delay } from 'node:timers/promises';
import type { Machine, Nanoseconds, Stop } from '../machine';
import type { InputEvent } from '../project';

/** How long a program that only looks for input is held, once, for a pipe to deliver it. */
const FIRST_POLL_WAIT: Nanoseconds = 250e6;

export class TypedInput {
  /** How far the clock may jump before this is asked again. */
  horizon: Nanoseconds = 0;
  readonly #machine: Machine;
  #chunks: AsyncIterator<string> | null = null;
  #pollTimeout = FIRST_POLL_WAIT;
  #next: Promise<InputEvent> | null = null;

  constructor(machine: Machine) {
    this.#machine = machine;
    machine.io.state.stdin.isPiped = !process.stdin.isTTY;
  }

  /** For a program that keeps looking for input without ever waiting for it. */
  async fetchWanted(): Promise<void> {
    const machine = this.#machine;
    if (!machine.io.state.stdin.isWanted) return;
    machine.io.state.stdin.isWanted = false;
    const event = await this.#read(this.#pollTimeout);
    this.#pollTimeout = 0;
    if (event) machine.inputs.push({ step: machine.steps, time: machine.now, event });
  }

  /** Returns false if nothing will ever end the wait. */
  async answer({ awaited, wakesAt }: Stop & { reason: 'waiting' }): Promise<boolean> {
    const machine = this.#machine;
    // A person at a terminal races the program's timers. A pipe is always in time.
    const timeout = process.stdin.isTTY ? wakesAt - machine.now : Infinity;
    const event = awaited.has('stdin') ? await this.#read(timeout) : null;
    if (event) machine.inputs.push({ step: machine.steps, time: machine.now, event });
    else this.horizon = wakesAt;
    return event !== null || wakesAt < Infinity;
  }

  async #read(timeout: Nanoseconds): Promise<InputEvent | null> {
    this.#chunks ??= process.stdin.setEncoding('utf8')[Symbol.asyncIterator]();
    this.#next ??= this.#chunks
      .next()
      .then(({ done, value }) => (done ? { kind: 'stdin-end' } : { kind: 'stdin', text: value }));
    const event = await (timeout < Infinity
      ? Promise.race([this.#next, delay(timeout / 1e6, null)])
      : this.#next);
    if (event) this.#next = null;
    return event;
  }
}
