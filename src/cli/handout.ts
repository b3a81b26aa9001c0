/** `handout`: the students' copy of an exercise, as a file or a link. */
import { checkedHandout, exerciseFile, exerciseLink, hiddenTestsInStarter } from '../classroom';
import { handoutNeedsRun } from '../classroom';
import { listOf } from '../format';
import { isLocalAddress } from '../project';
import { exerciseAt } from './class-operands';
import { withSolutionRun } from './grader';
import { baseAddress, printLink } from './link';

export async function handout(operand: string, { base }: { base?: string }): Promise<void> {
  const address = base === undefined ? null : baseAddress(base);
  const notes: string[] = [];
  const exercise = exerciseAt(operand, notes);
  const given = checkedHandout(
    handoutNeedsRun(exercise) ? await withSolutionRun(exercise) : exercise,
  );

  const copies = hiddenTestsInStarter(exercise);
  if (copies.length > 0)
    notes.push(`Hidden tests were left out of the starter: ${listOf(copies)}.`);
  if (address && isLocalAddress(address))
    notes.push(
      `The link points at ${new URL(address).hostname}, so it opens only on this computer.`,
    );
  for (const note of notes) console.error(`warning: ${note}`);
  if (address) printLink(exerciseLink(address, given));
  else process.stdout.write(exerciseFile(given));
}
