/** What grading gives: plain data, which can cross from a worker to the page. */
import type { OperatingSystem } from '../project';
import type { Owner } from './class/owner';
import type { Exercise, Panel } from './format/exercise';

/** The cause when a compile or a run passes its limit on the wall clock. */
export const STOPPED = 'had to be stopped';

/** The cause when there was nothing to grade. Such a row has no mark, not a mark of 0. */
export const UNREAD = 'cannot be read';

/** Which of a check's runs failed, and where. `snapshotAt` turns it into something to open. */
export interface FailurePoint {
  os: OperatingSystem;
  seed: number;
  /** Null if it does not compile. */
  step: number | null;
  panel: Panel | null;
}

/** A finding of the failing run. */
export interface FailureFinding {
  /** If this is the failure's cause too, the finding itself failed the check. */
  code: string;
  /** With its file and line. */
  message: string;
  fix: string;
  manual: string;
  step: number;
}

export interface CheckFailure {
  /** A few words, the same for everyone who fails in this way. */
  cause: string;
  /** Whole sentences, with this run's numbers. */
  message: string;
  /** To show side by side, a line an item. Long ones are cut to the part around the difference. */
  expected: string[];
  actual: string[];
  /** The index in both at which they first differ. */
  partsAt: number;
  /** Null if there is nothing to open. */
  moment: FailurePoint | null;
  /** The finding that is, or may be, the cause. */
  finding?: FailureFinding;
  /** The check's own advice. */
  advice?: string;
}

export interface CheckResult {
  name: string;
  /** Null if it passed. */
  failure: CheckFailure | null;
}

export interface Grade {
  passed: number;
  total: number;
  /** In the order of the exercise's checks. */
  checks: CheckResult[];
  /** Why nothing could run, or why a run never ended. */
  problem: string | null;
  /** The student's C files that no check's program has. */
  leftOut?: string[];
}

/** All that tells whose work a submission is. */
export interface Student {
  /** The file or folder that it came in. */
  source: string;
  /** What the student typed. */
  name: string | null;
  owners: Owner[];
}

export interface Row extends Grade {
  submission: string;
  /** Release 1 did not store it. */
  student?: Student;
  /** Something odd that did not stop the grading. */
  note: string | null;
}

export interface CommonFailure {
  check: string;
  cause: string;
  /** Indexes into the rows. */
  rows: number[];
}

export function gradeOf(checks: CheckResult[], problem: string | null): Grade {
  const passed = checks.filter(({ failure }) => !failure).length;
  return { passed, total: checks.length, checks, problem };
}

/** Every check fails for the one reason. */
export function notGraded(exercise: Exercise, cause: string, message: string): Grade {
  const failure: CheckFailure = {
    cause,
    message,
    expected: [],
    actual: [],
    partsAt: 0,
    moment: null,
  };
  const checks = exercise.checks.map(({ name }) => ({ name, failure }));
  return gradeOf(checks, message);
}

export const isUnread = ({ checks }: Grade): boolean => checks[0]?.failure?.cause === UNREAD;

/** One reason, such as not compiling, failed every check, so no single check is the cause. */
export const allFailForOneReason = ({ checks, problem }: Grade): boolean =>
  problem !== null && checks.every(({ failure }) => failure?.message === problem);

/** The commonest first. A submission counts once for a cause, at the first check that shows it. */
export function commonFailures(rows: readonly Grade[]): CommonFailure[] {
  const groups = new Map<string, CommonFailure>();
  for (const [index, { checks }] of rows.entries()) {
    const counted = new Set<string>();
    for (const { name, failure } of checks) {
      if (!failure || counted.has(failure.cause)) continue;
      counted.add(failure.cause);
      const key = `${name}\n${failure.cause}`;
      const group = groups.get(key) ?? { check: name, cause: failure.cause, rows: [] };
      group.rows.push(index);
      groups.set(key, group);
    }
  }
  return [...groups.values()].sort((a, b) => b.rows.length - a.rows.length);
}
