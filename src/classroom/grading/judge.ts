/** Compares a run with what a check expects, and gives the first thing that is wrong. */
import { FINDINGS, type FindingCode } from '../../machine';
import { count } from '../../format';
import { quote } from '../../project/errors';
import type { ContextRef, Expectations, RunEnding, Text } from '../format/check';
import type { FailureFinding } from '../results';
import { boundsOf, compareNumber, compareSequence, linesOf, mismatch } from './compare';
import type { Mismatch } from './compare';
import { comparePieces } from './contains';
import type { Observed, Printed } from './observe';

type Judge = (expect: Expectations, run: Observed) => Mismatch | null;

export const NEVER_ENDS = 'does not end';

const ENDING_LABELS: Record<RunEnding, string> = {
  exited: 'ends by itself',
  waiting: 'waits for a client or for input',
  running: 'is still running',
  fault: 'stops at an error',
  deadlock: 'deadlocks',
};

type ReportedFinding = Observed['report']['findings'][number];

function cited({ code, file, line, message, fix, manual, step }: ReportedFinding): FailureFinding {
  return { code, message: `${file ? `${file}:${line}: ` : ''}${message}`, fix, manual, step };
}

function unwanted(found: ReportedFinding): Mismatch {
  const { code, severity, step } = found;
  const finding = cited(found);
  const panel = code.startsWith('stack-') ? 'stacks' : 'problems';
  return { ...mismatch(code, finding.message, [`no ${severity}`, code], { step, panel }), finding };
}

/** These are about what could happen on another machine, so they explain no failure on this one. */
const NEVER_A_CAUSE = new Set<FindingCode>([
  'stack-low',
  'linux-stack',
  'clobbered-register',
  'truncated-pointer',
  'unsafe-preemption',
  'early-unblock',
  'handler-context',
  'frees-own-stack',
]);

/** Wrong output is often the effect of a warning, such as a lost update, that came before it. */
function withLikelyCause(found: Mismatch, expect: Expectations, { report }: Observed): Mismatch {
  if (found.finding || expect.prediction) return found;
  const cause = report.findings.find(
    ({ code, step }) =>
      !NEVER_A_CAUSE.has(code) &&
      !expect.findings?.present?.includes(code) &&
      step < (found.step ?? Infinity),
  );
  return cause ? { ...found, finding: cited(cause) } : found;
}

/** An error fails any check that does not ask for it. */
const noUnwantedFinding: Judge = ({ findings = {}, ending, prediction }, { report }) => {
  const allowsErrors = prediction || ending === 'fault' || ending === 'deadlock';
  const found = report.findings.find(({ code, severity }) =>
    severity === 'error' && !allowsErrors
      ? !findings.present?.includes(code)
      : findings.absent?.includes(code),
  );
  return found ? unwanted(found) : null;
};

const ending: Judge = (expect, { ending: actual, report }) => {
  const expectsError = expect.findings?.present?.some((c) => FINDINGS[c].severity === 'error');
  const wanted = expect.ending ?? 'exited';
  if (actual === wanted || (!expect.ending && (expectsError || expect.prediction))) return null;
  const words = actual ? ENDING_LABELS[actual] : 'meets a limit';
  const message = report.message ?? `The program ${words}. Expected: it ${ENDING_LABELS[wanted]}.`;
  return mismatch(actual === 'running' ? NEVER_ENDS : words, message, [
    `It ${ENDING_LABELS[wanted]}.`,
    `It ${words} after ${count(report.steps)} steps.`,
  ]);
};

const wantedFindings: Judge = ({ findings }, { report }) => {
  const codes = report.findings.map(({ code }) => code);
  const code = findings?.present?.find((wanted) => !codes.includes(wanted));
  if (!code) return null;
  const sides: [string, string] = [code, codes.join(', ') || 'no findings'];
  return mismatch(`does not show ${code}`, `The run should show ${code}, but does not.`, sides);
};

function compareText(
  expected: Text | null | undefined,
  printed: Printed | undefined,
  what: string,
  panel: Mismatch['panel'] = null,
): Mismatch | null {
  if (expected === undefined || expected === null) return null;
  const actual = { items: linesOf(printed?.text ?? ''), steps: printed?.steps ?? [] };
  return compareSequence(linesOf(expected), actual, (line) => `Line ${line} of ${what}`, panel);
}

const clients: Judge = ({ clients: expected = [] }, run) =>
  expected
    .map((text, id) => compareText(text, run.clients[id], `what client ${id} got`, 'network'))
    .find(Boolean) ?? null;

const exitCode: Judge = (expect, { report }) => {
  if (expect.exitCode === undefined || expect.exitCode === report.exitCode) return null;
  const [wanted, found] = [String(expect.exitCode), String(report.exitCode ?? 'none')];
  const message = `The exit status should be ${wanted}, but is ${found}.`;
  return mismatch('wrong exit status', message, [wanted, found]);
};

/** Turns are switches to anything but main, which is where most schedulers run. */
export const switchesOf = (run: Observed, kind: 'switches' | 'turns'): Observed['switches'] =>
  run.switches.filter(({ to }) => kind === 'switches' || to !== 0);

export const nameOf = (run: Observed, id: number): string =>
  run.contexts[id]?.name ?? `context ${id}`;

const order =
  (kind: 'switches' | 'turns', noun: string): Judge =>
  (expect, run) => {
    const expected = expect[kind];
    if (!expected) return null;
    const label = (ref: ContextRef): string => (typeof ref === 'number' ? nameOf(run, ref) : ref);
    const switches = switchesOf(run, kind);
    const actual = {
      items: switches.map(({ to }) => nameOf(run, to)),
      steps: switches.map(({ step }) => step),
    };
    return compareSequence(expected.map(label), actual, (n) => `${noun} ${n}`, 'scheduler');
  };

const switchCount: Judge = ({ switchCount: range }, { report, switches }) =>
  compareNumber(range, report.switches, 'number of switches', {
    step: switches[boundsOf(range ?? {}).max]?.step,
    panel: 'timeline',
  });

const contexts: Judge = ({ contexts: range }, run) =>
  compareNumber(range, run.contextsMade, 'number of contexts', {
    step: run.contexts[boundsOf(range ?? {}).max]?.createdAt,
    panel: 'stacks',
  });

const stack: Judge = ({ stack: expected }, run) => {
  if (!expected) return null;
  const { context: ref, peak, size } = expected;
  const chosen = run.contexts.filter(({ id, name }) =>
    ref === undefined ? id !== 0 : ref === id || ref === name,
  );
  if (chosen.length === 0) {
    const wanted = ref === undefined ? 'a context besides main' : `the context ${quote(`${ref}`)}`;
    return mismatch('a context is missing', `The run should have ${wanted}.`, [wanted, 'none']);
  }
  const deepest = chosen.reduce((a, b) => (b.stackPeak > a.stackPeak ? b : a));
  const largest = chosen.reduce((a, b) => (b.stackSize > a.stackSize ? b : a));
  const [whenMade, atEnd] = [
    { step: largest.createdAt, panel: 'stacks' },
    { panel: 'stacks' },
  ] as const;
  return (
    compareNumber(size, largest.stackSize, 'stack size', whenMade, ` of ${largest.name}`) ??
    compareNumber(peak, deepest.stackPeak, 'stack peak', atEnd, ` of ${deepest.name}`)
  );
};

/** Causes before their effects: a crash explains the missing output. */
const JUDGES: Judge[] = [
  noUnwantedFinding,
  ending,
  wantedFindings,
  (expect, run) => compareText(expect.stdout, run.stdout, 'the output'),
  (expect, run) => comparePieces(expect.stdoutContains ?? [], run.stdout),
  (expect, run) => compareText(expect.stderr, run.stderr, 'stderr'),
  clients,
  exitCode,
  contexts,
  order('switches', 'Switch'),
  order('turns', 'Turn'),
  switchCount,
  stack,
];

export function judge(expect: Expectations, run: Observed): Mismatch | null {
  for (const each of JUDGES) {
    const found = each(expect, run);
    if (found) return withLikelyCause(found, expect, run);
  }
  return null;
}
