/** Puts a student's files together with the teacher's, to make the programs that checks run. */
import { fileKind, filesDefiningMain, functionsDefinedIn } from '../../project';
import type { Project, Settings, Snapshot, SourceFile } from '../../project';
import { baseName } from '../../project/paths';
import type { FailurePoint } from '../results';
import type { Check } from './check';
import { TESTS_FOLDER, hasFile, isLocked, mainOf, type Exercise } from './exercise';

const isC = ({ path }: SourceFile): boolean => path.endsWith('.c');
const extension = (path: string): string => path.slice(path.lastIndexOf('.'));

/**
 * Whether a file that the student added can be the starter's `wanted`, renamed or split up. One
 * that has none of its functions is a stray, and must not push the starter's file out.
 */
function standsFor(exercise: Exercise, wanted: string, added: SourceFile): boolean {
  const { starter, solution } = exercise;
  const versions = [...starter, ...(solution ?? [])].filter(({ path }) => path === wanted);
  const names = new Set(versions.flatMap((file) => [...functionsDefinedIn(file)]));
  const defined = [...functionsDefinedIn(added)];
  if (names.size === 0 || defined.length === 0) return !isGivenWhole(exercise, wanted);
  // Any stray program has a main.
  return defined.some(
    (name) => names.has(name) && (name !== 'main' || !isGivenWhole(exercise, wanted)),
  );
}

/** The solution changes other files, and not this one. */
function isGivenWhole({ starter, solution }: Exercise, wanted: string): boolean {
  const changed = (solution ?? []).filter(
    ({ path, text }) => starter.find((file) => file.path === path)?.text !== text,
  );
  return changed.length > 0 && !hasFile(changed, wanted);
}

/** Gives moved and renamed files the starter's paths, where only one can be meant. */
function atStarterPaths(exercise: Exercise, files: readonly SourceFile[]): SourceFile[] {
  const placed = files.map((file) => ({ ...file }));
  const rules: ((wanted: string, given: SourceFile) => boolean)[] = [
    (wanted, given) => baseName(wanted).toLowerCase() === baseName(given.path).toLowerCase(),
    // Other files include a header by its name, so a header keeps the name that it came with.
    (wanted, given) =>
      !isLocked(exercise, wanted) &&
      !given.path.endsWith('.h') &&
      extension(wanted) === extension(given.path) &&
      (!isC(given) || standsFor(exercise, wanted, given)),
  ];
  for (const matches of rules) {
    const missing = exercise.starter.filter(({ path }) => !hasFile(placed, path));
    for (const { path } of missing) {
      const [file, ...rivals] = placed.filter(
        (given) => !hasFile(exercise.starter, given.path) && matches(path, given),
      );
      if (!file || rivals.length > 0) continue;
      if (missing.filter((other) => matches(other.path, file)).length === 1) file.path = path;
    }
  }
  return placed;
}

/** The files that count as the student's. None can replace one of the teacher's. */
export function ownFiles(exercise: Exercise, files: readonly SourceFile[]): SourceFile[] {
  const placed = atStarterPaths(exercise, files);
  const starterPaths = new Set(exercise.starter.map(({ path }) => path));
  // A second file of such a name is a backup, or would shadow a locked header.
  const takenNames = new Set([...starterPaths].map(baseName));
  return placed.filter(({ path }) => {
    if (isLocked(exercise, path) || path.startsWith(TESTS_FOLDER)) return false;
    // A Makefile of the student's could change the macros of the teacher's files.
    return (
      starterPaths.has(path) || (!takenNames.has(baseName(path)) && fileKind(path) !== 'makefile')
    );
  });
}

/** The student's whole project: their own files, and the rest from the teacher's starter. */
export function workOf(exercise: Exercise, files: readonly SourceFile[]): SourceFile[] {
  const own = new Map(ownFiles(exercise, files).map((file) => [file.path, file]));
  const added = [...own.values()].filter(({ path }) => !hasFile(exercise.starter, path));
  const fromStarter = exercise.starter.flatMap((file) => {
    // A .c file that is gone while new ones have come was split up or renamed.
    const isReplaced =
      isC(file) &&
      !isLocked(exercise, file.path) &&
      added.some((each) => isC(each) && standsFor(exercise, file.path, each));
    return own.get(file.path) ?? (isReplaced ? [] : file);
  });
  return [...fromStarter, ...added];
}

/** The program that a check builds from the result of `workOf`. */
export function checkProject(exercise: Exercise, check: Check, work: SourceFile[]): Project {
  const tests = exercise.tests
    .filter(({ path }) => check.tests?.includes(path))
    .map(({ path, text }) => ({ path: TESTS_FOLDER + path, text }));
  const entry = filesDefiningMain(tests)[0] ?? mainOf(exercise);
  const given = Object.entries(check.settings ?? {}).filter(([, value]) => value !== undefined);
  const settings: Settings = { ...exercise.settings, ...Object.fromEntries(given) };
  return {
    name: `${exercise.title}: ${check.name}`.slice(0, 200),
    files: [...work, ...tests],
    entry,
    // Nobody is there to type.
    settings: { ...settings, stdin: settings.stdin ?? '' },
    breakpoints: [],
  };
}

/**
 * The run in which `files` failed the check at `index`, to open at the failing step.
 * With no point of failure, it is the check's first run.
 */
export function snapshotAt(
  exercise: Exercise,
  files: readonly SourceFile[],
  index: number,
  at: FailurePoint | null,
): Snapshot {
  const check = exercise.checks[index]!;
  const project = checkProject(exercise, check, workOf(exercise, files));
  const { os, seed } = at ?? runsOf(check, project.settings)[0]!;
  const { step = null, panel = null } = at ?? {};
  const settings = { ...project.settings, os, seed };
  return { project: { ...project, settings }, inputs: [], step, panel };
}

/** The settings of each of a check's runs: every seed on every system. */
export function runsOf({ seeds, systems }: Check, settings: Settings): Settings[] {
  const seedList = typeof seeds === 'number' ? [...Array(seeds).keys()] : seeds;
  return (systems ?? [settings.os]).flatMap((os) =>
    (seedList ?? [settings.seed]).map((seed) => ({ ...settings, os, seed })),
  );
}
