/** After Check, the panels show what was checked, while the student's files stay editable. */
import { tick } from 'svelte';
import { snapshotAt, type Exercise, type Grade } from '../../../classroom';
import type { Project } from '../../../project';
import { layout } from '../../state/layout.svelte';
import { runner } from '../../state/runner.svelte';
import { workspace } from '../../state/workspace.svelte';

const whatRuns = ({ files, settings }: Project): string =>
  JSON.stringify([files, { ...settings, stdin: settings.stdin ?? '' }]);

/** Goes to where the first check failed, or else through the whole run of the first check. */
export async function showCheckedRun(exercise: Exercise, { checks }: Grade): Promise<void> {
  const index = Math.max(
    0,
    checks.findIndex(({ failure }) => failure),
  );
  const [check, result] = [exercise.checks[index], checks[index]];
  if (!check || !result) return;
  const at = result.failure?.moment ?? null;
  const { project, step, panel } = snapshotAt(exercise, workspace.project.files, index, at);
  const isOwnRun = whatRuns(project) === whatRuns(workspace.project);
  runner.useCheck(isOwnRun ? null : { name: check.name, project });

  // A run that had to be stopped would not end here either.
  const neverEnded = result.failure !== null && result.failure.moment === null;
  const { isLessonInFront } = layout;
  const running = runner.start(neverEnded ? 'beginning' : (step ?? 'run'), [], panel);
  // On a phone, the result is read first.
  layout.isLessonInFront = isLessonInFront;
  workspace.isShowingCheck = true;
  await running.then(tick).finally(() => (workspace.isShowingCheck = false));
}
