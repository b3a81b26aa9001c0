/**
 * Follows a test program through a run: which of its statements ran, which of its calls returned,
 * and whether it ended the process itself. The machine sees this, so no output can imitate it.
 */
import { REGISTER, SITE_BITS } from '../../abi';
import type { FunctionInfo, Program, UnitInfo } from '../../compiler';
import { LIMITS } from '../../limits';
import {
  hasReturned,
  serialOf,
  startRun,
  type ContextId,
  type Machine,
  type Site,
} from '../../machine';
import type { Settings } from '../../project';
import { TESTS_FOLDER } from '../format/exercise';

export interface TestFunction extends Pick<FunctionInfo, 'name' | 'file' | 'line'> {
  /** In the order of the source. */
  statements: TestStatement[];
  /** What it calls in the C library. */
  calls: Set<string>;
  returns: number;
  /** Of those returns, how many ended a task. */
  taskReturns: number;
  /** It was started as a task: not by the test, and not as a signal's handler. */
  isTask: boolean;
}

export interface TestStatement {
  /** `tests/a.c:12:2` is the second statement on line 12, whatever the student's files hold. */
  place: string;
  function: TestFunction;
  runs: number;
  /** A call has returned after it. */
  hasLedToReturn?: true;
}

export interface TestTrace {
  /** Otherwise it has only the last steps of a long run, and its counts are too low. */
  isWhole: boolean;
  functions: TestFunction[];
  /** The statement with which the test ended the process. Null if other code ended it. */
  end: TestStatement | null;
  /** Where main and each task that has not returned ran last, main first. */
  unfinished: TestStatement[];
  /** A context was made, and has not run. */
  hasUnstartedContext: boolean;
  /** The line of other code that ended the process, if a line did. */
  endedAt: string | null;
}

interface Call {
  record: number;
  serial: number;
  caller: Call | undefined;
  isTask: boolean;
  last: TestStatement;
}

const EXITS = /^(_?exit|_Exit|quick_exit|v?errx?|error)$/;

const isTest = ({ file }: FunctionInfo): boolean => file.startsWith(TESTS_FOLDER);

export const hasTestMain = ({ units }: Program): boolean =>
  units.some(({ functions }) => functions.some((each) => each.name === 'main' && isTest(each)));

class TestTracer {
  readonly #machine: Machine;
  readonly #functions: TestFunction[] = [];
  readonly #statements = new Map<Site, TestStatement>();
  /** By their serial numbers. */
  readonly #openCalls = new Map<number, Call>();
  readonly #innermost = new Map<ContextId, Call | undefined>();
  #mainReturned: { at: TestStatement; context: ContextId } | null = null;

  constructor(machine: Machine) {
    this.#machine = machine;
    for (const unit of machine.program.units) this.#addUnit(unit);
  }

  /** For `Goal.stopsHere`. It never stops the run. */
  readonly atStep = (): boolean => {
    const { engine, memory, contexts } = this.#machine;
    const { id } = contexts.running;
    this.noteReturns(id);
    const statement = this.#statements.get(engine.site);
    if (!statement) return false;

    statement.runs++;
    const record = memory.get(REGISTER.FRAME);
    const serial = serialOf(memory, record);
    let call = this.#openCalls.get(serial);
    if (!call) {
      const caller = this.#innermost.get(id);
      const isTask = !caller && !engine.instance.root.signal;
      statement.function.isTask ||= isTask;
      call = { record, serial, caller, isTask, last: statement };
      this.#openCalls.set(serial, call);
    }
    call.last = statement;
    this.#innermost.set(id, call);
    return false;
  };

  /** Call before the context's stack can be freed or used again. */
  noteReturns(context: ContextId): void {
    let call = this.#innermost.get(context);
    while (call && hasReturned(this.#machine.memory, call.record, call.serial)) {
      const { function: returned } = call.last;
      if (this.#openCalls.delete(call.serial)) {
        call.last.hasLedToReturn = true;
        returned.returns++;
        returned.taskReturns += Number(call.isTask);
      }
      if (returned.name === 'main') this.#mainReturned = { at: call.last, context };
      this.#innermost.set(context, (call = call.caller));
    }
  }

  finish(): Omit<TestTrace, 'isWhole'> {
    const { engine, source, contexts } = this.#machine;
    this.noteReturns(contexts.running.id);
    const open = [...this.#openCalls.values()];
    return {
      functions: this.#functions,
      end: this.#end(),
      unfinished: open.filter(({ isTask }) => isTask).map(({ last }) => last),
      hasUnstartedContext: [...contexts.state.all.values()].some(
        ({ state, kind }) => state === 'new' && kind !== 'signal-stack',
      ),
      endedAt: engine.userSite ? source.describe(engine.userSite) : null,
    };
  }

  #end(): TestStatement | null {
    const { engine, source, contexts } = this.#machine;
    const { id } = contexts.running;
    const place = source.place(engine.site);
    // After main has returned, a handler of atexit could still end the process with another status.
    if (!place) return this.#mainReturned?.context === id ? this.#mainReturned.at : null;
    const isOwnExit = isTest(place.function) && place.site.calls?.some((name) => EXITS.test(name));
    return (isOwnExit && this.#innermost.get(id)?.last) || null;
  }

  #addUnit({ number, functions, sites }: UnitInfo): void {
    const traced = functions.map((info): TestFunction | null => {
      const { name, file, line } = info;
      const counts = { returns: 0, taskReturns: 0, isTask: false };
      return isTest(info)
        ? { name, file, line, statements: [], calls: new Set(), ...counts }
        : null;
    });
    const onLine = new Map<string, number>();
    for (const [index, site] of sites.entries()) {
      const owner = traced[site.function];
      if (!owner) continue;
      for (const name of site.calls ?? []) owner.calls.add(name);
      if (!site.isStatement) continue;
      const line = `${owner.file}:${site.line}`;
      onLine.set(line, (onLine.get(line) ?? 0) + 1);
      const statement = { place: `${line}:${onLine.get(line)}`, function: owner, runs: 0 };
      owner.statements.push(statement);
      this.#statements.set((number << SITE_BITS) | index, statement);
    }
    this.#functions.push(...traced.filter((each) => each !== null));
  }
}

/** Makes a run again that has exited after `steps`, and follows its test. */
export function traceTest(
  module: WebAssembly.Module,
  program: Program,
  settings: Settings,
  steps: number,
): TestTrace {
  const { machine } = startRun(module, program, settings, {
    observers: [
      { marked: (kind, context) => void (kind === 'exit' && tracer.noteReturns(context)) },
    ],
  });
  const tracer = new TestTracer(machine);
  const unseen = steps - LIMITS.tracedSteps;
  if (unseen > 0) machine.run({ step: unseen });
  machine.run({ step: steps + 1, stopsHere: tracer.atStep });
  return { ...tracer.finish(), isWhole: unseen <= 0 };
}
