/** Everything that the panels show of one moment. */
import {
  siteAt,
  type Context,
  type ContextId,
  type Ending,
  type Finding,
  type Machine,
  type Nanoseconds,
  type Person,
} from '../../machine';
import type { SourceLine } from '../../project';
import type { History } from '../history';
import { neverResumed, surveyOf, withLabels } from '../queues';
import { consoleView, type ConsoleView } from './console';
import { narrate, skippedSteps } from './narration';
import { resumeMarks, savedPoints, type ResumeMark } from './saved-contexts';
import { schedulerView, type SchedulerView } from './scheduler';
import { pointersInto, usersOfStacks, type StackPointerView } from './stack-pointers';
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
  /** The steps in library code that led from the user's last statement to this one. */
  skippedSteps: number;
  running: ContextId;
  /** The running statement, even if it is in a library. */
  at: SourceLine | null;
  scheduler: SchedulerView;
  stacks: (StackView & {
    id: ContextId;
    name: string;
    pointers: StackPointerView[];
    /** The context that ran on this memory last. It is another if they were given the same stack. */
    holder: ContextId;
  })[];
  resumeMarks: ResumeMark[];
  stacksOmitted: number;
  console: ConsoleView;
  findings: Finding[];
}

const MAX_STACKS = 200;
/** With more stacks than this the panel has no room for locals. */
const MAX_STACKS_WITH_LOCALS = 12;

/**
 * The timeline also shows contexts that do not exist at this moment, and a finished thread's record
 * may be gone. So each lane keeps the label that it was last seen to have.
 */
export function labelLanes({ machine, recording }: History): void {
  for (const [id, label] of surveyOf(machine).labels) {
    const lane = recording.lanes.get(id);
    if (lane) lane.label = label;
  }
}

function findingsOf(machine: Machine): Finding[] {
  const note = neverResumed(machine);
  const findings = machine.checks.state.findings.map((finding) => ({
    ...finding,
    message: withLabels(machine, finding.message),
    related: finding.related.map((each) => ({ ...each, note: withLabels(machine, each.note) })),
  }));
  return [...findings, ...(note ? [note] : [])].map((finding) => ({
    ...finding,
    context: surveyOf(machine).labels.get(finding.contextId) ?? finding.context,
  }));
}

export function momentView(history: History): Moment {
  const { machine, stop, step, lastStep, stepLimit, recording } = history;
  labelLanes(history);
  const survey = surveyOf(machine);
  const labelOf = (id: ContextId): string =>
    (machine.contexts.hasFinished(id) && recording.lanes.get(id)?.label) || survey.labelOf(id);
  const context = machine.contexts.running;
  const all = [...machine.contexts.state.all.values()].filter(
    ({ kind, state }) => kind !== 'signal-stack' || state !== 'finished',
  );
  const live = all.length > MAX_STACKS ? all.filter(({ state }) => state !== 'finished') : all;
  const shown = live.filter((each, index) => index < MAX_STACKS || each === context);
  const position = machine.contexts.positionOf(context);
  const isDetailed = (each: Context): boolean =>
    shown.length <= MAX_STACKS_WITH_LOCALS || each === context;
  const [points, users] = [savedPoints(machine), usersOfStacks(machine)];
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
    activity: isAtStepLimit ? withLabels(machine, machine.describeActivity()) : null,
    narration: narrate(history),
    skippedSteps: skippedSteps(history),
    running: context.id,
    at: hasExited
      ? null
      : machine.source.line(
          position?.assembly?.site ?? siteAt(machine.memory, position?.frame ?? 0),
        ),
    scheduler: schedulerView(machine, labelOf),
    stacks: shown.map((each) => ({
      id: each.id,
      name: labelOf(each.id),
      ...stackView(machine, each, isDetailed(each)),
      pointers: hasExited
        ? []
        : pointersInto(machine, each, points.get(each.id) ?? [], isDetailed(each)),
      holder: each.state === 'finished' ? each.id : users.get(each.stackEnd)![0]!.id,
    })),
    resumeMarks: hasExited ? [] : resumeMarks(machine, points),
    stacksOmitted: all.length - shown.length,
    console: consoleView(recording, machine.io.state.outputBytes, labelOf),
    findings: findingsOf(machine),
  };
}
