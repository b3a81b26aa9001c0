import { findListed } from '../../content/examples/list';
import type { ShareOptions } from '../../project';
import { exampleLink, projectLink } from '../../project/links/links';
import { siteAddress } from '../projects/address';
import type { Captured } from './capture';

/** Throws a UserError if the project is over a limit. */
export function linkTo({ exampleId, ...snapshot }: Captured, options: ShareOptions = {}): string {
  const example = findListed(exampleId);
  if (!example || snapshot.inputs.length > 0) return projectLink(siteAddress(), snapshot, options);
  const panel = snapshot.panel === example.panel ? null : snapshot.panel;
  return exampleLink(siteAddress(), example.id, { ...options, step: snapshot.step, panel });
}
