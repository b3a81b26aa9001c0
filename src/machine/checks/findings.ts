/** The mistakes that the machine can see, and how one is reported. */
import type { SourceLine } from '../../project';
import { SIGNAL } from '../../abi/signals';
import type { Machine } from '../machine';
import type { Context, ContextId, Site } from '../state';

export type Severity = 'error' | 'warning' | 'note';

interface Kind {
  severity: Severity;
  /** The id of the manual page that explains it. */
  manual: string;
  fix: string;
}

export const FINDINGS = {
  'stack-overflow': {
    severity: 'error',
    manual: 'stacks',
    fix: 'Give the context a larger stack, move large arrays to the heap, or bound the recursion.',
  },
  'stack-low': {
    severity: 'warning',
    manual: 'stacks',
    fix: 'Give it a larger stack: on Linux the same calls need more than they do here.',
  },
  'unprepared-context': {
    severity: 'error',
    manual: 'getcontext',
    fix: 'Fill the context with getcontext or swapcontext first.',
  },
  'no-stack': {
    severity: 'error',
    manual: 'makecontext',
    fix: 'Set uc_stack.ss_sp and uc_stack.ss_size after getcontext and before makecontext.',
  },
  'dead-frame': {
    severity: 'error',
    manual: 'setcontext',
    fix: 'Save it in a function that is still active when it is entered, or save it again first.',
  },
  'smashed-frame': {
    severity: 'error',
    manual: 'stacks',
    fix: 'Keep writes inside their arrays, and give each context a stack of its own.',
  },
  'freed-stack': {
    severity: 'error',
    manual: 'malloc',
    fix: 'Free a stack only when its context has finished and is in no queue.',
  },
  'frees-own-stack': {
    severity: 'warning',
    manual: 'malloc',
    fix: 'Switch away first, and let the scheduler or the next task free the stack.',
  },
  'null-link-exit': {
    severity: 'warning',
    manual: 'makecontext',
    fix: "Set uc_link to the scheduler's context before calling makecontext.",
  },
  starvation: {
    severity: 'warning',
    manual: 'utask',
    fix: 'Yield inside the long loop, or preempt tasks with a timer signal.',
  },
  'blocking-call': {
    severity: 'warning',
    manual: 'io',
    fix: 'Wait in the scheduler instead: io_read, io_accept and io_sleep suspend only their caller.',
  },
  'null-pointer': {
    severity: 'error',
    manual: 'findings',
    fix: 'Step back to where the pointer was set, and check it before using it.',
  },
  'use-after-free': {
    severity: 'error',
    manual: 'malloc',
    fix: 'Read what you need before the free, and clear the pointers that still lead to the block.',
  },
  'double-free': {
    severity: 'error',
    manual: 'malloc',
    fix: 'Give each block one owner, and set the pointer to NULL once it is freed.',
  },
  'heap-overflow': {
    severity: 'error',
    manual: 'malloc',
    fix: "Check the size given to malloc and the index: a string needs a byte for its '\\0'.",
  },
  abort: {
    severity: 'error',
    manual: 'signal',
    fix: 'Step back from here to see how the program came to this.',
  },
  trap: {
    severity: 'error',
    manual: 'findings',
    fix: 'Step back from here and look at the values that this line uses.',
  },
  'backlog-adjusted': {
    severity: 'note',
    manual: 'listen',
    fix: 'Treat the backlog as a hint, and accept promptly.',
  },
  deadlock: {
    severity: 'error',
    manual: 'findings',
    fix: 'Make sure that every wait has something that can still run to end it.',
  },
  'memory-limit': {
    severity: 'note',
    manual: 'malloc',
    fix: 'Free what is no longer needed, and check what malloc returns.',
  },
} as const satisfies Record<string, Kind>;

export type FindingCode = keyof typeof FINDINGS;

export interface Finding extends Kind, SourceLine {
  readonly frozen: true;
  code: FindingCode;
  step: number;
  contextId: ContextId;
  context: string;
  message: string;
  /** The lines that led to it. */
  related: (SourceLine & { note: string })[];
}

export interface Details {
  /** The running context, and the line that it is at, unless these say otherwise. */
  context?: Context;
  site?: Site;
  related?: [note: string, site: Site][];
  fix?: string;
}

const MOST_FINDINGS = 200;

/** Records a finding. An error ends the run, unless the user asked only to be warned. */
export function report(
  machine: Machine,
  code: FindingCode,
  message: string,
  details: Details = {},
): void {
  record(machine, code, message, details);
  if (FINDINGS[code].severity === 'error' && machine.settings.checks === 'stop') {
    machine.halt({ status: 'fault', message, signal: null });
  }
}

/** An error after which a real machine would not go on either. */
export function crash(
  machine: Machine,
  code: FindingCode,
  message: string,
  details: Details & { signal?: number } = {},
): never {
  record(machine, code, message, details);
  if (code === 'deadlock') machine.halt({ status: 'deadlock', message, signal: null });
  machine.halt({ status: 'fault', message, signal: details.signal ?? SIGNAL.SEGV });
}

function record(machine: Machine, code: FindingCode, message: string, details: Details): void {
  const { findings } = machine.state;
  const { context = machine.context, related = [] } = details;
  const site = details.site || machine.userSite || context.createdAt;
  const { file, line } = machine.source.line(site) ?? { file: '', line: 0 };
  // One mistake in a loop, or in a function that a thousand tasks run, is one finding.
  const isKnown = findings.some(
    (old) => old.code === code && old.file === file && old.line === line,
  );
  if (isKnown || (findings.length >= MOST_FINDINGS && FINDINGS[code].severity !== 'error')) return;

  findings.push({
    frozen: true,
    code,
    ...FINDINGS[code],
    ...(details.fix && { fix: details.fix }),
    step: machine.steps,
    contextId: context.id,
    context: context.name,
    file,
    line,
    message,
    related: related.flatMap(([note, site]) => {
      const at = machine.source.line(site);
      return at ? [{ ...at, note }] : [];
    }),
  });
  machine.announce()?.marked(FINDINGS[code].severity, context.id, machine.steps, code);
}
