/** The ways to move through a run, each as a test of which moment to stop at. */
import { REGISTER } from '../abi';
import { isUserSite, type ContextId, type Nanoseconds, type Site } from '../machine';
import type { SourceLine } from '../project';
import type { History, Work } from './history';

export type Move =
  | 'continue'
  | 'continue-back'
  | 'step'
  | 'step-back'
  | 'step-over'
  | 'step-out'
  | 'next-switch'
  | 'previous-switch';

export interface MoveOptions {
  /** Stop in utask, coro, evq and io too. */
  entersLibrary: boolean;
  /** Stop only in this context. */
  onlyContext: ContextId | null;
  breakpoints: SourceLine[];
  /** The run has only just come to this moment, so a breakpoint here has not been seen. */
  mayStopHere?: boolean;
}

export const DEFAULT_MOVE_OPTIONS: MoveOptions = {
  entersLibrary: false,
  onlyContext: null,
  breakpoints: [],
};

/** `horizon` is for `continue`, the only move that runs in real time while it waits for a person. */
export function* move(
  history: History,
  kind: Move,
  options: MoveOptions,
  horizon: Nanoseconds = Infinity,
): Work {
  const { machine } = history;
  const { memory } = machine;
  const site = (): Site => machine.engine.site;
  const depth = (): number => memory.get(REGISTER.DEPTH);
  const start = {
    step: history.step,
    context: machine.contexts.running.id,
    depth: depth(),
    switches: machine.contexts.state.switches,
  };

  const isShown = (): boolean => options.entersLibrary || isUserSite(site());
  const isInFocus = (): boolean =>
    options.onlyContext === null || machine.contexts.running.id === options.onlyContext;
  const isStop = (): boolean => isShown() && isInFocus();
  const breakpoints = new Set(
    options.breakpoints.flatMap((line) => machine.source.statementsAt(line)),
  );
  const isAtBreakpoint = (): boolean => breakpoints.has(site()) && isInFocus();
  const isBackAt = (most: number): boolean =>
    isShown() &&
    (machine.contexts.running.id === start.context
      ? depth() <= most
      : machine.contexts.hasFinished(start.context));

  function* forwardTo(test: () => boolean): Work {
    // A waiting program has yet to reach the statement that has its step's number.
    const from = history.step - Number(options.mayStopHere || history.stop.reason === 'waiting');
    yield* history.advance({
      step: Infinity,
      horizon,
      stopsHere: () => history.step > from && test(),
    });
  }
  /** With nothing earlier to stop at, the first stop of all is the nearest thing. */
  function* backTo(test: () => boolean): Work<boolean> {
    if (yield* history.retreat(test)) return true;
    yield* history.advance({ step: start.step, stopsHere: isStop });
    return false;
  }

  switch (kind) {
    case 'continue':
      if (breakpoints.size > 0) return yield* forwardTo(isAtBreakpoint);
      return yield* history.advance({ step: Infinity, horizon });
    case 'continue-back':
      if (breakpoints.size > 0) yield* history.retreat(isAtBreakpoint);
      else yield* history.seek(0);
      return;
    case 'step':
      return yield* forwardTo(isStop);
    case 'step-back':
      return void (yield* backTo(isStop));
    case 'step-over':
      return yield* forwardTo(() => isBackAt(start.depth) || isAtBreakpoint());
    case 'step-out':
      return yield* forwardTo(() => isBackAt(start.depth - 1) || isAtBreakpoint());
    case 'next-switch':
      return yield* forwardTo(() => machine.contexts.state.switches > start.switches && isStop());
    case 'previous-switch': {
      // The first stop of the turn that the previous stop belongs to.
      if (!(yield* backTo(isStop))) return;
      const { switches } = machine.contexts.state;
      if (yield* backTo(() => machine.contexts.state.switches < switches && isStop()))
        yield* forwardTo(isStop);
    }
  }
}
