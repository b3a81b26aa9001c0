/**
 * At Linux speed, the clock jumps forward while the program only waits in a loop.
 *
 * Now and then the machine watches every step for a while, and holds the clocks still. If all
 * those statements are pure, and a call comes back to the same statement with the same locals, then
 * only time can end its loop. Once that holds for every thread that can run, time is skipped.
 *
 * Watching is part of the state, and begins at steps that the state names, so a replay repeats it.
 */
import { MAX_WATCHED_LOCAL_BYTES, REGISTER } from '../../abi';
import type { FunctionInfo, Program, PureStatement } from '../../compiler';
import { LIMITS } from '../../limits';
import { callerOf, serialOf, sizeOf, type Nanoseconds, type SiteDetails } from '../engine';
import { nextTimerWhileBusy } from './clock';
import type { Kernel } from './kernel';
import type { LoopStart, LoopWatch, Thread, WatchedLoop } from './state';
import { canRun } from './threads';

/** The steps between two watches. They double each time that a watch finds no wait. */
const GAP = { min: 64, max: 2 ** 19 };
/** A thread has this many steps to repeat itself. */
const MAX_WATCHED_STEPS = 256;
/** Nobody knows when a loop on the clock ends, so it gets a part of what it has waited already. */
const CLOCK_SKIP = { fraction: 1 / 16, max: 250e3 };

/** They write only the time, or nothing. */
const PURE_LIBC = [
  ...['time', 'clock', 'times', 'gettimeofday', 'clock_gettime', 'timespec_get', 'getrusage'],
  ...['difftime', 'abs', 'labs', 'llabs', 'pthread_self', '__errno_location'],
];
/** A function of the program counts too, since its own statements are watched. */
const pureCallees = new WeakMap<Program, Set<string>>();
const watchedWords = new WeakMap<FunctionInfo, number[]>();

/** Before a step, once it is known which thread takes it. `nextEvent` is one from outside. */
export function watchForBusyWait(kernel: Kernel, nextEvent: Nanoseconds): void {
  const { state, engine, thread } = kernel;
  const { busyWait } = state;
  busyWait.nextLook = engine.steps + 1;
  const watch = (busyWait.watch ??= { began: 0, heldAt: 0, readings: new Map(), loops: new Map() });
  const loop = follow(kernel, watch);
  if (!loop) return stopWatching(kernel);
  if (loop.lapSteps > 0 || loop.repeats < 1) return;

  const waitsFor = watch.readings.size > 0 ? 'clock' : 'flag';
  busyWait.lastFound = { context: thread.context, waitsFor };
  const mayWork = (other: Thread): boolean =>
    canRun(kernel, other) && (watch.loops.get(other.id)?.repeats ?? 0) < 1;
  if (state.threads.some(mayWork)) state.sliceEnd = Math.min(state.sliceEnd, engine.steps + 1);
  else skipTime(kernel, watch, loop, nextEvent);
}

function stopWatching({ state: { busyWait }, engine }: Kernel): void {
  busyWait.watch = null;
  busyWait.gap = Math.min(Math.max(GAP.min, 2 * busyWait.gap), GAP.max);
  busyWait.nextLook = engine.steps + busyWait.gap;
}

/** Takes note of the running thread's next statement. Null if the thread is not waiting. */
function follow(kernel: Kernel, watch: LoopWatch): WatchedLoop | null {
  const { engine, thread } = kernel;
  const { memory } = engine;
  const frame = memory.get(REGISTER.FRAME);
  const { site } = engine;
  const place = engine.source.place(site);
  const statement = place?.site.pure;
  if (!statement || !callsArePure(engine.program, statement)) return null;

  let loop = watch.loops.get(thread.id);
  if (!loop) {
    loop = { start: null, steps: 0, lapSteps: 0, maxLapSteps: 4, period: 0, repeats: 0 };
    watch.loops.set(thread.id, loop);
  }
  if (++loop.steps > MAX_WATCHED_STEPS) return null;
  loop.lapSteps++;

  const { start } = loop;
  const [serial, depth] = [serialOf(memory, frame), memory.get(REGISTER.DEPTH)];
  const isAtStart = start?.site === site && start.serial === serial;
  const isLapOver = loop.lapSteps === loop.period;
  // Having seen a new time, it has taken another path: it does more than wait.
  if (isLapOver && !isAtStart) return null;

  if (isAtStart && (isLapOver || !loop.period) && hasSameLocals(kernel, start)) {
    loop.period = loop.lapSteps;
    loop.steps = loop.lapSteps = 0;
    loop.repeats++;
  } else if (loop.period ? isLapOver : needsNewStart(loop, depth)) {
    const words = wordsOf(place);
    const values = words.map((offset) => memory.get(frame + offset));
    loop.start = { frozen: true, frame, serial, depth, site, words, values };
    if (!loop.period) watch.began = watch.heldAt = engine.now;
    startAgain(watch, loop);
  }

  if (statement.writesThrough?.some((slot) => !isWatched(kernel, loop.start!, frame + slot))) {
    if (loop.period) return null;
    loop.start = null;
  }
  return loop;
}

/** The loop is in the outermost call that takes steps. Longer and longer laps are tried there. */
function needsNewStart(loop: WatchedLoop, depth: number): boolean {
  if (!loop.start || depth < loop.start.depth) return true;
  if (depth > loop.start.depth || loop.lapSteps < loop.maxLapSteps) return false;
  loop.maxLapSteps *= 2;
  return true;
}

/** Something has changed that any thread might see. The others' unfinished laps do not count. */
function startAgain(watch: LoopWatch, running: WatchedLoop): void {
  for (const loop of watch.loops.values()) loop.repeats = -1;
  running.repeats = running.lapSteps = 0;
}

function callsArePure(program: Program, { calls }: PureStatement): boolean {
  if (!calls) return true;
  let names = pureCallees.get(program);
  if (!names) {
    const own = program.units.flatMap(({ functions }) => functions.map(({ symbol }) => symbol));
    pureCallees.set(program, (names = new Set([...PURE_LIBC, ...own])));
  }
  return calls.every((name) => names.has(name));
}

/** From the frame record, the offsets of the words that hold a function's small locals. */
function wordsOf({ unit, function: fn }: SiteDetails): number[] {
  let words = watchedWords.get(fn);
  if (!words) {
    words = [];
    for (const { offset, type, isIndirect } of fn.locals) {
      const size = sizeOf({ unit, id: type });
      if (isIndirect || size > MAX_WATCHED_LOCAL_BYTES) continue;
      for (let at = offset & ~3; at < offset + size; at += 4) words.push(at);
    }
    watchedWords.set(fn, words);
  }
  return words;
}

const hasSameLocals = ({ engine }: Kernel, { frame, words, values }: LoopStart): boolean =>
  words.every((offset, index) => engine.memory.get(frame + offset) === values[index]);

/** Whether the pointer in `slot` leads to a watched local, or into a call that the loop has made. */
function isWatched({ engine }: Kernel, start: LoopStart, slot: number): boolean {
  const { memory, instance } = engine;
  const target = memory.pointer(slot);
  let callee = memory.get(REGISTER.FRAME);
  if (callee !== start.frame) {
    for (let depth = memory.get(REGISTER.DEPTH); depth > start.depth + 1; depth--)
      callee = callerOf(memory, callee);
    if (target >= instance.stackPointer && target < callee) return true;
  }
  return start.words.includes((target - start.frame) & ~3);
}

/** It stops one step short of the next event, which then happens as it does in any run. */
function skipTime(kernel: Kernel, watch: LoopWatch, loop: WatchedLoop, nextEvent: number): void {
  const { state, engine, contexts, thread } = kernel;
  const { busyWait } = state;
  let next = Math.min(nextEvent, nextTimerWhileBusy(kernel));
  for (const other of state.threads)
    if (other.wait && !canRun(kernel, other)) next = Math.min(next, other.wait.until);
  const allowed =
    watch.readings.size > 0
      ? Math.min((watch.heldAt - watch.began) * CLOCK_SKIP.fraction, CLOCK_SKIP.max)
      : Infinity;
  const time = Math.max(0, Math.floor(Math.min(allowed, next - engine.now - engine.stepNs)));
  if (busyWait.skipped + time > LIMITS.skippedNs) return stopWatching(kernel);

  if (time > 0) {
    busyWait.gap = 0;
    busyWait.skipped += time;
    thread.timeSkipped += time;
    const starvesAt = contexts.state.starvesAt - Math.floor(time / engine.stepNs);
    contexts.state.starvesAt = Math.max(engine.steps + 1, starvesAt);
    engine.state.idleTime += time;
    engine.observerIfNew()?.waited(engine.steps, engine.state.idleTime);
  }
  watch.readings.clear();
  watch.heldAt = engine.now;
  startAgain(watch, loop);
}
