/** What is on the screen, as a link. */
import { findExample } from '../../content/examples';
import type { ShareOptions, Snapshot } from '../../project';
import { exampleLink, projectLink } from '../../project/links/links';
import { layout } from '../state/layout.svelte';
import { runner } from '../state/runner.svelte';
import { workspace } from '../state/workspace.svelte';
import { siteAddress } from '../projects/address';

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

/** Throws a UserError if the project is over a limit. */
export function linkTo({ exampleId, ...snapshot }: Captured, options: ShareOptions = {}): string {
  const example = exampleId === null ? undefined : findExample(exampleId);
  if (!example || snapshot.inputs.length > 0) return projectLink(siteAddress(), snapshot, options);
  const panel = snapshot.panel === (example.panel ?? 'scheduler') ? null : snapshot.panel;
  return exampleLink(siteAddress(), example.id, { ...options, step: snapshot.step, panel });
}
