/** `grade`: a CSV on standard output, and progress on standard error. */
import { availableParallelism, freemem } from 'node:os';
import { BYTE_ORDER_MARK, csvHeader, csvRow, gradeClass, type Row } from '../classroom';
import { MiB } from '../limits';
import { UserError } from '../project';
import { exerciseAt, submissionsAt } from './class-operands';
import { startGrader } from './grader';

export interface GradeFlags {
  jobs?: number;
  bom?: boolean;
}

/** Each worker has a Clang of its own. */
const WORKER_BYTES = 600 * MiB;

function defaultJobs(): number {
  // Other systems count their file cache as used, so there the figure says little.
  const fitting = process.platform === 'linux' ? Math.floor(freemem() / WORKER_BYTES) : Infinity;
  return Math.max(1, Math.min(availableParallelism(), fitting));
}

function progress({ submission, passed, total, problem, note, checks }: Row): string {
  const reason = problem ?? checks.find(({ failure }) => failure)?.failure?.message;
  const parts = [`${submission}: ${passed}/${total}.`, note, reason].filter(Boolean);
  // Names and output are the students', and a terminal would obey escapes in them.
  return parts.join(' ').replace(/\p{Cc}+/gu, ' ');
}

export async function grade(operand: string, operands: string[], flags: GradeFlags): Promise<void> {
  const exercise = exerciseAt(operand);
  if (exercise.checks.length === 0) throw new UserError('The exercise has no checks.');
  const candidates = operands.flatMap((each) => submissionsAt(exercise, each));
  process.stdout.write((flags.bom ? BYTE_ORDER_MARK : '') + csvHeader(exercise));

  // Rows finish in any order, and are printed in the order given.
  const early = new Map<number, string>();
  let printed = 0;
  const unavailable = new AbortController();
  await gradeClass(exercise, candidates, {
    workers: flags.jobs ?? defaultJobs(),
    startGrader: () => startGrader(exercise, (error) => unavailable.abort(error)),
    signal: unavailable.signal,
    onRow(row, index) {
      early.set(index, csvRow(row));
      console.error(`[${printed + early.size}/${candidates.length}] ${progress(row)}`);
      for (; early.has(printed); early.delete(printed++)) process.stdout.write(early.get(printed)!);
    },
  });
  unavailable.signal.throwIfAborted();
}
