/** Every context of a run, and which one is running. */
import { REGISTER } from '../../abi';
import type { Checks, Stacks } from '../checks';
import type { ContextId, Continuation, Engine, Range } from '../engine';
import { finishContext } from './lifecycle';
import { LinkedAssembly } from './linked-assembly';
import { Registers } from './processor';
import { QuickSwitches } from './quick-switches';
import {
  initialContextsState,
  type Context,
  type ContextRunner,
  type ContextsState,
} from './state';

export class Contexts implements Stacks {
  readonly engine: Engine;
  readonly checks: Checks;
  readonly threads: () => readonly ContextRunner[];
  /** Without assembly nothing can see the registers, so a switch need not copy them. */
  readonly hasAssembly: boolean;
  readonly quick = new QuickSwitches(this);
  state: ContextsState = initialContextsState();

  // Shortcuts into the state, which `runOn` sets before anything runs.
  thread!: ContextRunner;
  running!: Context;

  // They need the engine's memory, so `load` sets them.
  registers!: Registers;
  assembly!: LinkedAssembly;

  constructor(checks: Checks, threads: () => readonly ContextRunner[]) {
    this.engine = checks.engine;
    this.checks = checks;
    this.threads = threads;
    this.state.starvesAt *= this.engine.stepScale;
    this.hasAssembly = this.engine.program.units.some(({ assembly }) => assembly);
  }

  load(): void {
    this.registers = new Registers(this.engine.memory.bytes.buffer, REGISTER.PROCESSOR);
    this.registers.reset();
    this.assembly = new LinkedAssembly(this.engine);
  }

  get main(): Context {
    return this.state.all.get(0)!;
  }

  /** The memory that the program has used. */
  get programRange(): Range {
    return this.engine.memory.programRange(this.main.lowWater);
  }

  find(id: ContextId | null | undefined): Context | undefined {
    return this.state.all.get(id ?? -1);
  }

  /** One that has been forgotten has finished too. */
  hasFinished(id: ContextId): boolean {
    return (this.find(id)?.state ?? 'finished') === 'finished';
  }

  /** This thread has the processor, in the context that it was in. */
  runOn(thread: ContextRunner): void {
    this.quick.endSeries();
    this.thread = thread;
    this.running = this.find(thread.context)!;
  }

  /** Where a context is, or will go on. Null if it has finished, or has saved nothing. */
  positionOf(context: Context): Continuation | null {
    if (context.state !== 'running') return context.lastSave?.continuation ?? null;
    return this.threads().find((thread) => thread.context === context.id)?.continuation ?? null;
  }

  frameOf(id: ContextId): number {
    if (id === this.running.id) return this.engine.memory.get(REGISTER.FRAME);
    return this.positionOf(this.find(id)!)?.frame ?? 0;
  }

  abandon(id: ContextId): void {
    const context = this.find(id)!;
    if (context.state !== 'running') finishContext(this, context);
  }

  continueAt(continuation: Continuation): void {
    this.thread.continuation = continuation;
  }
}
