/**
 * The WebAssembly instance, and Asyncify's protocol for leaving it and coming back.
 *
 * `run` carries on from a continuation. It comes back when the root call returns, or when an
 * import calls `suspend`, which unwinds every call into a new continuation.
 */
import {
  ASYNCIFY,
  FIRST_FUNCTION_POINTER,
  PROCESSOR_BYTES,
  QUICK_SWITCH_EXPORT,
  RECORD,
  REGISTER,
  SIGNATURES_START,
  UNWIND_END,
  UNWIND_START,
  WATCH_EVENT,
  WATCH_HOOK_TYPE,
  hostCallsByName,
  type HostCallGroup,
  type HostCalls,
} from '../../abi';
import { claimMemory, freshExport, type Program, type ValueTypes } from '../../compiler';
import { convertValue, type WasmFunction } from './adapters';
import { assert } from './assert';
import { rootCall, type Continuation, type Root, type WasmValue } from './continuation';
import { FunctionTable } from './function-table';
import { Memory } from './memory';
import type { Site } from './source-map';
import type { Watcher } from './watcher';

export type AllHostCalls = { [Group in HostCallGroup]: HostCalls<Group> };
type HostFunction = (...args: number[]) => WasmValue | void;

/** After the word in which Asyncify keeps the end of what it has written. */
const CALLS_START = UNWIND_START + 4;

/** All that a series of plain switches needs of the machine. */
const UNCOUNTED_CALLS = ['step', 'context_swap'];

// A worker's own stack ends at a few thousand WebAssembly frames. The slack keeps a loop that
// sits just at the limit from moving to a fresh stack on every call.
const CALLS_PER_ENGINE_STACK = 800;
const SLACK = 100;
const MAX_CALLS_PER_ENGINE_STACK = 1600;

function depthLimitFrom({ root, depth, depthLimit, resume }: Continuation): number {
  // A pause must not move it: where calls are split decides the size of each snapshot.
  if (resume === 'step') return depthLimit;
  const wanted = Math.max(root.depth + CALLS_PER_ENGINE_STACK, depth + SLACK);
  return Math.min(wanted, root.depth + MAX_CALLS_PER_ENGINE_STACK);
}

export class Instance {
  readonly memory: Memory;
  /** The root call that is on the engine, or was last. */
  root!: Root;
  readonly functions: FunctionTable;
  readonly watcher: Watcher | null;
  /** How many host calls there have been, besides UNCOUNTED_CALLS. */
  hostCalls = 0;
  readonly #program: Program;
  readonly #exports: WebAssembly.Exports;
  #rewinding: Continuation | null = null;
  #onUnwound: ((left: Continuation) => void) | null = null;
  #catchUp: (() => void) | null = null;
  #resumeBy: Continuation['resume'] = 'return';
  #freshCall = { entry: '', onCall: (_root: Root, _caller: Continuation): void => {} };

  constructor(
    module: WebAssembly.Module,
    program: Program,
    calls: AllHostCalls,
    watcher: Watcher | null,
  ) {
    this.watcher = watcher;
    this.#program = program;
    const { exports } = claimMemory(() => new WebAssembly.Instance(module, this.#importsOf(calls)));
    this.#exports = exports;
    this.functions = new FunctionTable(program, exports, (type) => this.#freshCallOf(type));
    this.memory = new Memory(
      (exports.memory as WebAssembly.Memory).buffer,
      this.addressOf('__heap_base'),
    );
    program.table.forEach(({ signature }, index) => {
      this.memory.set(SIGNATURES_START + 4 * (FIRST_FUNCTION_POINTER + index), signature + 1);
    });
  }

  /** No call is being unwound or rewound. */
  get isSettled(): boolean {
    return this.memory.get(REGISTER.ASYNCIFY_STATE) === ASYNCIFY.RUNNING;
  }

  get stackPointer(): number {
    return this.memory.get(REGISTER.STACK_POINTER);
  }

  /** The address of an exported variable. */
  addressOf(name: string): number {
    return Number((this.#exports[name] as WebAssembly.Global).value);
  }

  /** Sets the registers, without running. */
  moveTo({ root, assembly, stackPointer, frame, depth }: Continuation): void {
    this.root = root;
    this.moveToInstruction(assembly?.site ?? 0, stackPointer);
    if (assembly) this.memory.bytes.set(assembly.registers, REGISTER.PROCESSOR);
    this.memory.set(REGISTER.FRAME, frame);
    this.memory.set(REGISTER.DEPTH, depth);
  }

  /** A site of 0 is C. */
  moveToInstruction(site: Site, stackPointer: number): void {
    this.memory.set(REGISTER.INSTRUCTION, site);
    this.memory.set(REGISTER.STACK_POINTER, stackPointer);
    this.memory.set(REGISTER.STACK_POINTER + 4, this.memory.highHalfOf(stackPointer));
  }

  /** A copy of x86-64's registers. */
  copyRegisters(): Uint8Array {
    return this.memory.bytes.slice(REGISTER.PROCESSOR, REGISTER.PROCESSOR + PROCESSOR_BYTES);
  }

  /** Returns the root's result, or null if it was suspended. */
  run(from: Continuation): WasmValue | undefined | null {
    const { memory } = this;
    const { root, calls } = from;
    this.#leaveMachine(from);
    if (calls) {
      memory.setWords(CALLS_START, calls);
      memory.set(UNWIND_START, CALLS_START + 4 * calls.length);
      this.#rewinding = from;
      memory.set(REGISTER.ASYNCIFY_STATE, ASYNCIFY.REWINDING);
    }
    return this.#returnToMachine(this.#call(root));
  }

  /**
   * The same from a parked context, after which the program may switch by itself. `catchUp` is called
   * once, as soon as the program comes to the machine for any reason.
   */
  runQuickly(from: Continuation, place: number, catchUp: () => void): undefined | null {
    this.#leaveMachine(from);
    this.#catchUp = catchUp;
    try {
      this.functions.get(QUICK_SWITCH_EXPORT)(place);
    } finally {
      this.#catchUpOnce();
    }
    return this.#returnToMachine(undefined);
  }

  /** For an import to return. `onUnwound` runs once every call has left the engine's stack. */
  suspend(resumeBy: Continuation['resume'], onUnwound: (left: Continuation) => void): number {
    this.#resumeBy = resumeBy;
    this.#onUnwound = onUnwound;
    this.memory.set(UNWIND_START, CALLS_START);
    this.memory.set(REGISTER.ASYNCIFY_STATE, ASYNCIFY.UNWINDING);
    return 0;
  }

  /** Where the program is. In C, without `calls`, it can be looked at, but not resumed. */
  here(calls: Continuation['calls'] = null): Continuation {
    const frame = this.memory.get(REGISTER.FRAME);
    const site = this.memory.get(REGISTER.INSTRUCTION);
    return {
      frozen: true,
      root: this.root,
      calls,
      assembly: site === 0 ? null : { site, registers: this.copyRegisters() },
      stackPointer: this.stackPointer,
      frame,
      frameSerial: frame && this.memory.get(frame + RECORD.serial),
      depth: this.memory.get(REGISTER.DEPTH),
      depthLimit: this.memory.get(REGISTER.DEPTH_LIMIT),
      resume: this.#resumeBy,
      value: 0,
    };
  }

  /** After an exception has passed through the program. */
  reset(): void {
    this.#rewinding = this.#onUnwound = null;
    this.memory.set(REGISTER.ASYNCIFY_STATE, ASYNCIFY.RUNNING);
  }

  /** A pointer to a function that unwinds its caller, and gives `onCall` the call as a root. */
  freshStackFor(index: number, onCall: (root: Root, caller: Continuation) => void): number {
    this.#freshCall = { entry: freshExport(index), onCall };
    return this.functions.adapter({
      signature: this.#program.freshSignatures[index]!,
      target: null,
    });
  }

  /** A pointer to the watcher's `accessed`, for REGISTER.WATCH_HOOK. */
  watchHook(): number {
    return this.functions.add(WATCH_HOOK_TYPE, (address, size, event) => {
      if (!this.isSettled) return undefined; // That is the runtime, checking a switch.
      this.#catchUpOnce();
      if (event === WATCH_EVENT.STORED) this.watcher!.stored();
      else this.watcher!.accessed(Number(address), Number(size), event === WATCH_EVENT.STORE);
      return undefined;
    });
  }

  #leaveMachine(from: Continuation): void {
    assert(this.isSettled, 'no other call is being unwound or rewound');
    this.watcher?.leftMachine();
    this.moveTo(from);
    this.memory.set(REGISTER.DEPTH_LIMIT, depthLimitFrom(from));
  }

  #returnToMachine<Result>(result: Result): Result | null {
    const { memory } = this;
    assert(!this.#rewinding, 'rewinding has reached the call that was suspended');
    const onUnwound = this.#onUnwound;
    if (!onUnwound) {
      this.watcher?.enteredMachine();
      return result;
    }
    this.#onUnwound = null;
    memory.set(REGISTER.ASYNCIFY_STATE, ASYNCIFY.RUNNING);
    const end = memory.get(UNWIND_START);
    if (end > UNWIND_END) throw new RangeError('The call stack is too large to save.');
    onUnwound(this.here(memory.copyWords(CALLS_START, (end - CALLS_START) >> 2)));
    return null;
  }

  #catchUpOnce(): void {
    const catchUp = this.#catchUp;
    if (!catchUp) return;
    this.#catchUp = null;
    catchUp();
  }

  #freshCallOf({ results }: ValueTypes): WasmFunction {
    return (...args) => {
      const returned = this.#finishRewind();
      if (!returned) {
        const { entry, onCall } = this.#freshCall;
        this.suspend('return', (caller) => {
          const { depth, root } = caller;
          onCall(rootCall(entry, args, { kind: 'caller', caller }, depth, root.signal), caller);
        });
      }
      return convertValue(returned?.value, results);
    };
  }

  /** Spreading is slow, and every switch comes through here. */
  #call({ entry, args }: Root): WasmValue | undefined {
    const call = this.functions.get(entry);
    return args.length === 0 ? call() : args.length === 1 ? call(args[0]!) : call(...args);
  }

  #importsOf(groups: AllHostCalls): WebAssembly.Imports {
    const functions: Record<string, HostFunction> = Object.assign({}, ...Object.values(groups));
    const imports: WebAssembly.Imports = { machine: {}, suspend: {} };
    for (const [name, { module }] of hostCallsByName()) {
      const call = this.watcher ? this.#watched(functions[name]!, this.watcher) : functions[name]!;
      imports[module]![name] = this.#import(
        call,
        module === 'suspend',
        UNCOUNTED_CALLS.includes(name) ? 0 : 1,
      );
    }
    return imports;
  }

  #watched(call: HostFunction, watcher: Watcher): HostFunction {
    const watched: HostFunction = (...args) => {
      watcher.enteredMachine();
      const result = call(...args);
      if (this.isSettled) watcher.leftMachine();
      return result;
    };
    return Object.defineProperty(watched, 'length', { value: call.length });
  }

  #import(call: HostFunction, maySuspend: boolean, counts: 0 | 1): HostFunction {
    // The engine calls an import directly only if their numbers of parameters agree.
    if (call.length === 1) return (a) => this.#arrive(maySuspend, counts) ?? call(a);
    if (call.length === 2) return (a, b) => this.#arrive(maySuspend, counts) ?? call(a, b);
    if (call.length === 3) return (a, b, c) => this.#arrive(maySuspend, counts) ?? call(a, b, c);
    return (...args) => this.#arrive(maySuspend, counts) ?? call(...args);
  }

  /** Returns the result of a call that is only being rewound. */
  #arrive(maySuspend: boolean, counts: 0 | 1): WasmValue | undefined {
    this.#catchUpOnce();
    this.hostCalls += counts;
    const from = maySuspend ? this.#finishRewind() : null;
    if (from?.resume === 'drop') return this.#dropFrames(Number(from.value));
    return from?.resume === 'return' ? from.value : undefined;
  }

  #dropFrames(frames: number): number {
    this.memory.set(REGISTER.FRAMES_TO_DROP, frames);
    this.memory.set(REGISTER.ASYNCIFY_STATE, ASYNCIFY.UNWINDING);
    return 0;
  }

  #finishRewind(): Continuation | null {
    const resumed = this.#rewinding;
    if (resumed) {
      this.#rewinding = null;
      this.memory.set(REGISTER.ASYNCIFY_STATE, ASYNCIFY.RUNNING);
    }
    return resumed;
  }
}
