/** Suggests checks from what the teacher's solution does. The solution passes every one. */
import { formatDiagnostic } from '../../compiler/diagnostics';
import { KiB, LIMITS } from '../../limits';
import { FINDINGS, type FindingCode } from '../../machine';
import { UserError } from '../../project';
import type { Check, Expectations } from '../format/check';
import { designFixedBy } from '../format/design';
import type { Exercise } from '../format/exercise';
import { checkProject, workOf } from '../format/work';
import { build, type CompileFiles } from './build';
import { callsIn } from './calls';
import { linesOf } from './compare';
import { judge, switchesOf } from './judge';
import { observe, type Observed } from './observe';
import { whatHappened } from './prediction';

export interface Proposal {
  /** Any right design passes these. */
  checks: Check[];
  /** These fix the solution's design, so they are offered but not chosen. */
  optional: Check[];
  /** For a predict exercise, the right answer.txt. */
  answer: string | null;
  /** Set if the solution ends badly, since the checks then ask the same of students. */
  warning: string | null;
}

/** Longer lists would make the link too long, and nobody could read where they differ. */
const MAX_LIST_LENGTH = 200;
const OTHER_SEEDS = [1, 2, 3, 4];
const COURSE_CALLS =
  /^((get|set|make|swap)context|(utask|coro|evq|io|pthread|sem)_\w+|listen|poll|select|setitimer)$/;
const WARNINGS = (Object.keys(FINDINGS) as FindingCode[]).filter(
  (code) => FINDINGS[code].severity === 'warning',
);

function* expectationsOf(run: Observed, calls: string[]): Generator<[string, Expectations]> {
  const { report } = run;
  // Where a run is cut off depends on how many steps each solution takes.
  const isWhole = run.ending !== 'running';
  const lines = linesOf(run.stdout.text);
  if (lines.length > 0) {
    const isExact = isWhole && lines.length <= MAX_LIST_LENGTH;
    const output = isExact ? { stdout: lines } : { stdoutContains: lines.slice(0, 10) };
    yield ['Prints the right output', output];
  }
  if (report.exitCode !== null)
    yield [`Exits with status ${report.exitCode}`, { exitCode: report.exitCode }];
  if (isWhole && run.clients.length > 0)
    yield ['Answers its clients', { clients: run.clients.map(({ text }) => linesOf(text)) }];

  if (report.switches > 0) yield ['Switches between contexts', { switchCount: { min: 1 } }];

  // By number, since students name their functions as they like.
  const turns = switchesOf(run, 'turns').map(({ to }) => to);
  if (isWhole && turns.length > 0 && turns.length <= MAX_LIST_LENGTH)
    yield ['Takes turns in the right order', { turns }];
  if (isWhole && run.contextsMade > 1)
    yield [`Has ${run.contextsMade} contexts, counting main`, { contexts: run.contextsMade }];
  const peak = run.contexts.reduce((most, c) => (c.id ? Math.max(most, c.stackPeak) : most), 0);
  if (peak > 0) {
    const max = Math.ceil((2 * peak) / KiB + 1) * KiB;
    yield [`Uses at most ${max / KiB} KiB of a task's stack`, { stack: { peak: { max } } }];
  }

  const seen = report.findings.map(({ code }) => code);
  const absent = WARNINGS.filter((code) => !seen.includes(code));
  yield ['Runs without warnings', { findings: { absent } }];
  // The count of switches keeps dead code from passing.
  if (calls.length > 0) {
    const switchCount = { min: Math.min(report.switches, 1) };
    yield ['Uses the calls of the exercise', { calls: { required: calls }, switchCount }];
  }
}

/** Runs `exercise.solution` with the exercise's settings. Its present checks are ignored. */
export async function proposeChecks(exercise: Exercise, compile: CompileFiles): Promise<Proposal> {
  const work = workOf(exercise, exercise.solution ?? exercise.starter);
  const project = checkProject(exercise, { name: '', expect: {} }, work);
  const built = await build(exercise, project, compile);
  if (Array.isArray(built))
    throw new UserError(`The solution does not compile: ${built.map(formatDiagnostic)[0]}`);
  const run = observe(built, project.settings, LIMITS.checkSteps);

  if (exercise.kind === 'predict') {
    const prediction = run.stdout.text.trim() ? 'stdout' : 'turns';
    const name = `Predicts the ${prediction === 'stdout' ? 'output' : 'order of turns'}`;
    const answer = `${whatHappened(prediction, run).items.join('\n')}\n`;
    return { checks: [{ name, expect: { prediction } }], optional: [], answer, warning: null };
  }
  if (!run.ending) throw new UserError(`The solution does not finish. ${run.report.message}`);

  const calls = [...callsIn(built.program, exercise, project)].filter((name) =>
    COURSE_CALLS.test(name),
  );
  const errors = run.report.findings.filter(({ severity }) => severity === 'error');
  const others = OTHER_SEEDS.map((seed) =>
    observe(built, { ...project.settings, seed }, LIMITS.checkSteps),
  );
  const order = (each: Observed): string => JSON.stringify(each.switches);
  const seedMatters = others.some((other) => order(other) !== order(run));

  const checks = [...expectationsOf(run, calls)].flatMap(([name, proposed]): Check[] => {
    const expect: Expectations = { ...proposed };
    if (run.ending !== 'exited') expect.ending = run.ending!;
    if (errors.length > 0)
      expect.findings = { ...expect.findings, present: errors.map(({ code }) => code) };
    if (!seedMatters) return [{ name, expect }];
    // What changes with the seed is an accident of one schedule, which no student can match.
    const holds = others.every((other) => !judge(expect, other));
    return holds ? [{ name, seeds: OTHER_SEEDS, expect }] : [];
  });
  const trouble = errors[0]?.message ?? (run.ending === 'running' ? run.report.message : null);
  const warning =
    trouble && `These checks ask students for a run that ends as the solution’s does: ${trouble}`;
  return {
    checks: checks.filter((check) => !designFixedBy(check)),
    optional: checks.filter(designFixedBy),
    answer: null,
    warning: warning ?? null,
  };
}
