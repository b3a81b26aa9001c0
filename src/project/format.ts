/**
 * Format 2 adds the `speed` setting, and gives a meaning to files other than C. What needs neither
 * is written as format 1, so that older copies of the playground can open it.
 */

import { isCFile } from './file-kinds';
import type { Project, Settings, SourceFile } from './project';

export type Format = 1 | 2;
export const NEWEST_FORMAT = 2;

export function formatNeeded(
  files: readonly SourceFile[],
  settings: (Partial<Settings> | undefined)[] = [],
): Format {
  const hasSpeed = settings.some((each) => each?.speed !== undefined);
  return hasSpeed || files.some(({ path }) => !isCFile(path)) ? 2 : 1;
}

/** The project as it is written, and the format to write it in. */
export function toWritten(project: Project): { format: Format; project: Project } {
  const { usesOnlyC, ...rest } = project;
  const format = formatNeeded(usesOnlyC ? [] : project.files, [project.settings]);
  return { format, project: format === 1 ? rest : project };
}

/** Format 1 could hold any file, but used none but C. Its links name steps of such a run. */
export function migrate(project: Project, format: number): Project {
  return format === 1 && formatNeeded(project.files) > 1
    ? { ...project, usesOnlyC: true }
    : project;
}
