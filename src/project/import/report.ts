/** What an import tells the user, besides the project. */

import { LIMITS } from '../../limits';
import { formatLimit, quote } from '../errors';
import { baseName } from '../paths';
import type { DecodedText } from './decode';

export interface Skipped {
  path: string;
  /** A whole sentence, the same for all files that are left out for one cause. */
  reason: string;
}

export interface Report {
  skipped: Skipped[];
  /** Guesses and gaps that the user should hear of. */
  notes: string[];
}

export const REASONS = {
  hidden: 'Hidden files and folders are not imported.',
  built: 'Build products and backup copies are not imported.',
  binary: 'A project holds text, and no binary files.',
  zip: 'A zip among other files is not opened.',
  archive: 'Only zips can be opened: unpack it first.',
  noRoom: `There is no room: a project holds ${LIMITS.sourceFiles} files and ${formatLimit(LIMITS.sourceBytes)}.`,
};

/** Nobody will miss these, so a short notice is enough. */
export const isRoutine = ({ reason }: Skipped): boolean =>
  reason === REASONS.hidden || reason === REASONS.built;

const REASON_BY_NAME: [RegExp, string][] = [
  [/^\./, REASONS.hidden],
  [
    /(\.(o|a|so[.\d]*|d|gch|gc(da|no)|obj|exe|dll|dylib|pyc|bak|orig|swp)|~)$|^(a\.out|core)$/i,
    REASONS.built,
  ],
  [/\.zip$/i, REASONS.zip],
  [/\.(tar|t?gz|bz2|xz|rar|7z)$/i, REASONS.archive],
  [/\.(pdf|png|jpe?g|gif|mp[34]|mov|(doc|ppt|xls)x?|od[tps])$/i, REASONS.binary],
];

/** Why a file need not even be read, if its name shows that. */
export const reasonByName = (path: string): string | undefined =>
  REASON_BY_NAME.find(([pattern]) => pattern.test(baseName(path)))?.[1];

export function skip(report: Report, entries: readonly { path: string }[], reason: string): void {
  for (const { path } of entries) report.skipped.push({ path, reason });
}

/** One item for each reason, with the routine ones last. A long list of names is cut. */
export function summarize(
  skipped: Skipped[],
  maxNames: number,
): { names: string; reason: string }[] {
  const ordered = skipped.toSorted((a, b) => Number(isRoutine(a)) - Number(isRoutine(b)));
  return [...new Set(ordered.map(({ reason }) => reason))].map((reason) => {
    const paths = skipped.filter((each) => each.reason === reason).map(({ path }) => path);
    const more = paths.length > maxNames ? ` and ${paths.length - maxNames} more` : '';
    const names = paths
      .slice(0, maxNames)
      .join(', ')
      .replace(/\p{Cc}/gu, '\ufffd');
    return { names: names + more, reason };
  });
}

export function noteGuess(report: Report, path: string, encoding: DecodedText['encoding']): void {
  if (encoding !== 'windows-1252') return;
  report.notes.push(`${quote(path)} is not UTF-8, so it was read as Windows-1252.`);
}
