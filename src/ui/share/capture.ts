/** What is on the screen. It is taken at the click, because a run may be moving on. */
import type { Snapshot } from '../../project';
import { layout } from '../state/layout.svelte';
import { runner } from '../state/runner.svelte';
import { workspace } from '../state/workspace.svelte';

export interface Captured extends Snapshot {
  exampleId: string | null;
}

export function capture(): Captured {
  // The steps and inputs of an older build mean nothing to the code as it is now.
  const frame = runner.isStale ? null : runner.frame;
  return {
    project: runner.check
      ? { ...runner.check.project, breakpoints: workspace.project.breakpoints }
      : workspace.project,
    exampleId: workspace.exampleId,
    inputs: frame?.inputs ?? [],
    step: frame?.moment.step ?? null,
    panel: layout.latest,
  };
}
