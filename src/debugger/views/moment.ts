/** Everything that the panels show of one moment. */
import {
  siteAt,
  type ContextId,
  type Ending,
  type Finding,
  type Nanoseconds,
  type Person,
} from '../../machine';
import type { SourceLine } from '../../project';
import type { History } from '../history';
import { consoleView, type ConsoleView } from './console';
import { narrate } from './narration';
import { schedulerView, type SchedulerView } from './scheduler';
import { stackView, type StackView } from './stacks';

export interface Moment {
  step: number;
  lastStep: number;
  time: Nanoseconds;
  switches: number;
  ending: Ending | null;
  /** What the program waits for a person to do. */
  awaited: Person[];
  isAtStepLimit: boolean;
  /** At the step limit, what the program is doing. */
  activity: string | null;
  narration: string;
  running: ContextId;
  /** The running statement, even if it is in a library. */
  at: SourceLine | null;
  scheduler: SchedulerView;
  stacks: (StackView & { id: ContextId; name: string })[];
  stacksOmitted: number;
  console: ConsoleView;
  findings: Finding[];
}

const MAX_STACKS = 200;
/** With more stacks than this the panel has no room for locals. */
const MAX_STACKS_WITH_LOCALS = 12;

export function momentView({
  machine,
  stop,
  step,
  lastStep,
  stepLimit,
  recording,
}: History): Moment {
  const context = machine.contexts.running;
  const all = [...machine.contexts.state.all.values()].filter(
    ({ kind, state }) => kind !== 'signal-stack' || state !== 'finished',
  );
  const live = all.length > MAX_STACKS ? all.filter(({ state }) => state !== 'finished') : all;
  const shown = live.filter((each, index) => index < MAX_STACKS || each === context);
  const position = machine.contexts.positionOf(context);
  const hasExited = machine.engine.state.ending?.status === 'exited';
  const isAtStepLimit = stop.reason === 'paused' && step >= stepLimit;
  return {
    step,
    lastStep,
    time: machine.now,
    switches: machine.contexts.state.switches,
    ending: machine.engine.state.ending,
    awaited: stop.reason === 'waiting' ? [...stop.awaited] : [],
    isAtStepLimit,
    activity: isAtStepLimit ? machine.describeActivity() : null,
    narration: narrate(machine, stop),
    running: context.id,
    at: hasExited
      ? null
      : machine.source.line(
          position?.assembly?.site ?? siteAt(machine.memory, position?.frame ?? 0),
        ),
    scheduler: schedulerView(machine),
    stacks: shown.map((each) => ({
      id: each.id,
      name: each.name,
      ...stackView(machine, each, shown.length <= MAX_STACKS_WITH_LOCALS || each === context),
    })),
    stacksOmitted: all.length - shown.length,
    console: consoleView(recording, machine.io.state.outputBytes),
    findings: [...machine.checks.state.findings],
  };
}
