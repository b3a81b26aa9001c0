/** Fills in what checks take from the solution: where each test ends, and its output if asked. */
import { formatDiagnostic } from '../../compiler/diagnostics';
import { LIMITS } from '../../limits';
import { UserError } from '../../project';
import { quote } from '../../project/errors';
import type { Activity } from '../class/grade-class';
import type { Check, Reach } from '../format/check';
import type { Exercise } from '../format/exercise';
import { needsSolution } from '../format/handout';
import { checkProject, runsOf, workOf } from '../format/work';
import { build, type CompileFiles } from './build';
import { linesOf } from './compare';
import { judge } from './judge';
import { observe } from './observe';
import { reachOf } from './test-end';

const known = new WeakMap<Exercise, Exercise>();

/** What holds for both of two runs. */
function common(a: Reach, b: Reach): Reach {
  const places = Object.entries(a.places)
    .map(([place, times]) => [place, Math.min(times, b.places[place] ?? 0)] as const)
    .filter(([, times]) => times > 0);
  const ends = a.ends.length > 0 && b.ends.length > 0 ? [...new Set([...a.ends, ...b.ends])] : [];
  return { ends, places: Object.fromEntries(places) };
}

async function filledIn(
  exercise: Exercise,
  check: Check,
  compile: CompileFiles,
  onActivity: (activity: Activity) => void,
): Promise<Check> {
  const project = checkProject(exercise, check, workOf(exercise, exercise.solution!));
  const { sameOutput, ...expect } = check.expect;
  onActivity('compile');
  const built = await build(exercise, project, compile);
  if (Array.isArray(built)) {
    if (!sameOutput) return check;
    throw new UserError(
      `${quote(check.name)} takes its output from the solution, which does not compile: ${built.map(formatDiagnostic)[0]}`,
    );
  }

  const reaches: Reach[] = [];
  for (const settings of runsOf(check, project.settings)) {
    onActivity('run');
    const run = observe(built, settings, check.maxSteps ?? LIMITS.checkSteps);
    if (sameOutput) expect.stdout ??= linesOf(run.stdout.text);
    // Where a solution ends when it fails the check says nothing about right work.
    if (!run.test || judge(expect, run)) return { ...check, expect };
    reaches.push(reachOf(check, run.test));
  }
  return { ...check, expect, reaches: check.reaches ?? reaches.reduce(common) };
}

/** The solution is run once for each exercise object, however many submissions follow. */
export async function withSolutionFacts(
  exercise: Exercise,
  compile: CompileFiles,
  onActivity: (activity: Activity) => void = () => {},
): Promise<Exercise> {
  if (!known.has(exercise)) {
    const checks: Check[] = [];
    for (const check of exercise.checks) {
      const isOpen = needsSolution(exercise, check);
      checks.push(isOpen ? await filledIn(exercise, check, compile, onActivity) : check);
    }
    known.set(exercise, { ...exercise, checks });
  }
  return known.get(exercise)!;
}
