/** Runs an exercise's checks on one student's files. */
import type { Diagnostic } from '../../compiler';
import { formatDiagnostic } from '../../compiler/diagnostics';
import { LIMITS } from '../../limits';
import type { Project, Settings, SourceFile } from '../../project';
import type { Activity } from '../class/grade-class';
import type { Check } from '../format/check';
import { answerIn, hasFile, type Exercise } from '../format/exercise';
import { checkProject, runsOf, workOf } from '../format/work';
import {
  STOPPED,
  gradeOf,
  notGraded,
  type CheckResult,
  type CheckFailure,
  type Grade,
} from '../results';
import { build, type CompileFiles } from './build';
import { callsIn, judgeCalls } from './calls';
import { sideBySide } from './compare';
import { NEVER_ENDS, judge } from './judge';
import { observe, type Built } from './observe';
import { judgePrediction } from './prediction';
import { withSolutionFacts } from './solution-facts';
import { judgeEarlyEnd, judgeReach, withFailLine } from './test-end';

const DOES_NOT_COMPILE = 'does not compile';

/** Not measured here, because a compile may wait in a queue. */
const isTimeUp = ({ code }: Diagnostic): boolean => code === 'compile-timeout';

function notBuilt({ os, seed }: Settings, errors: Diagnostic[]): CheckFailure {
  const lines = errors.map(formatDiagnostic);
  return {
    cause: DOES_NOT_COMPILE,
    message: `It does not compile: ${lines[0]?.slice(0, 300)}`,
    ...sideBySide(['It compiles.'], lines, 0),
    moment: { os, seed, step: null, panel: 'problems' },
  };
}

/** Says which of a check's runs failed, if it has several. */
function whichRun({ seeds, systems }: Check, { seed, os }: Settings): string {
  if (systems) return seeds ? `On ${os}, with seed ${seed}: ` : `On ${os}: `;
  return seeds ? `With seed ${seed}: ` : '';
}

function runCheck(
  exercise: Exercise,
  check: Check,
  project: Project,
  built: Built,
  onRun: () => void,
): CheckFailure | null {
  const { expect, maxSteps = LIMITS.checkSteps } = check;
  const calls = callsIn(built.program, exercise, project);
  const answer = answerIn(project.files);

  for (const settings of runsOf(check, project.settings)) {
    onRun();
    const run = observe(built, settings, maxSteps);
    const found =
      judgeEarlyEnd(check, run, project.files) ??
      judge(expect, run) ??
      judgeReach(check, run) ??
      judgeCalls(expect, calls) ??
      (expect.prediction ? judgePrediction(expect.prediction, answer, run) : null);
    if (!found) continue;
    const { step, panel, message, ...sides } = found;
    return {
      ...sides,
      ...(check.advice && { advice: check.advice }),
      message: whichRun(check, settings) + withFailLine(message, run),
      moment: {
        os: settings.os,
        seed: settings.seed,
        step: step ?? run.report.steps,
        panel: panel ?? exercise.panel,
      },
    };
  }
  return null;
}

/** The C files that the student added, and that are in none of the programs. */
function unusedFiles(
  { starter }: Exercise,
  work: SourceFile[],
  builds: (Built | Diagnostic[])[],
): string[] {
  const units = builds.flatMap((built) => (Array.isArray(built) ? [] : built.program.units));
  const used = units.flatMap(({ file, functions }) => [file, ...functions.map((f) => f.file)]);
  const added = work.map(({ path }) => path).filter((path) => !hasFile(starter, path));
  return units.length === 0 ? [] : added.filter((p) => p.endsWith('.c') && !used.includes(p));
}

/**
 * Locked files and tests come from `exercise`, whatever `files` holds. `onActivity` is told before
 * each compile and each run, so that the owner of this thread can end one that is stuck.
 */
export async function gradeFiles(
  exercise: Exercise,
  files: readonly SourceFile[],
  compile: CompileFiles,
  onActivity: (activity: Activity) => void = () => {},
): Promise<Grade> {
  const work = workOf(exercise, files);
  // Only the test files differ between the checks' programs.
  const builds = new Map<string, Built | Diagnostic[]>();

  const results: CheckResult[] = [];
  for (const check of (await withSolutionFacts(exercise, compile, onActivity)).checks) {
    const project = checkProject(exercise, check, work);
    const key = project.files.map(({ path }) => path).join('\n');
    let built = builds.get(key);
    if (!built) {
      onActivity('compile');
      built = await build(exercise, project, compile);
      builds.set(key, built);
    }
    // Files that hung the compiler would hang it again beside the next test, or when opened.
    const hung = Array.isArray(built) && built.find(isTimeUp);
    if (hung) return notGraded(exercise, STOPPED, hung.message);
    const failure = Array.isArray(built)
      ? notBuilt(project.settings, built)
      : runCheck(exercise, check, project, built, () => onActivity('run'));
    results.push({ name: check.name, failure });
  }

  const stuck = results.find(({ failure }) =>
    [DOES_NOT_COMPILE, NEVER_ENDS].includes(failure?.cause ?? ''),
  );
  const leftOut = unusedFiles(exercise, work, [...builds.values()]);
  return { ...gradeOf(results, stuck?.failure?.message ?? null), leftOut };
}
