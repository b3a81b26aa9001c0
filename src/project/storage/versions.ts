/** Which earlier versions of a project are worth keeping. */

import { LIMITS } from '../../limits';
import type { Project } from '../project';
import type { Records } from './database';
import { VersionListSchema, readOrNull, STORAGE_FORMAT } from './records';
import type { VersionList, ProjectRecord, Version } from './records';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const KEEP_EVERY = 2 * MINUTE;
const NEVER_THINNED = 10;
const SPACING = [
  { upToAge: HOUR, oneIn: 10 * MINUTE },
  { upToAge: DAY, oneIn: HOUR },
  { upToAge: 14 * DAY, oneIn: DAY },
  { upToAge: Infinity, oneIn: 7 * DAY },
];

export const versionListKey = (id: string): string => `history/${id}`;
export const versionKey = (id: string, revision: number | ''): string =>
  `version/${id}/${revision}`;

/** Periods are fixed on the clock. If they moved with `now`, each save would drop more versions. */
export function thin(newestFirst: readonly Version[], now: number): Version[] {
  const taken = new Set<string>();
  const kept = newestFirst.filter(({ savedAt }, index) => {
    if (index < NEVER_THINNED) return true;
    const { oneIn } = SPACING.find(({ upToAge }) => now - savedAt < upToAge)!;
    const period = `${oneIn}/${Math.floor(savedAt / oneIn)}`;
    return !taken.has(period) && taken.add(period);
  });
  return kept.slice(0, LIMITS.versions);
}

/** How much of `before` lies between the start and the end that it shares with `after`. */
function replacedLength(before: string, after: string): number {
  const most = Math.min(before.length, after.length);
  let start = 0;
  while (start < most && before[start] === after[start]) start++;
  let end = 0;
  while (start + end < most && before.at(-1 - end) === after.at(-1 - end)) end++;
  return before.length - start - end;
}

/** More than half of a file deleted or pasted over: the edits that people most want to take back. */
function deletesMostOfFile(before: Project, after: Project): boolean {
  return before.files.some(({ path, text }) => {
    const now = after.files.find((file) => file.path === path)?.text ?? '';
    return replacedLength(text, now) > Math.max(20, text.length / 2);
  });
}

export async function readVersionList(records: Records, id: string): Promise<VersionList | null> {
  return readOrNull(VersionListSchema, await records.get(versionListKey(id)));
}

/** Keeps `old` as a version, if it is time to, before `next` replaces it. */
export async function storeVersion(
  records: Records,
  old: ProjectRecord,
  next: ProjectRecord,
  always: boolean,
): Promise<void> {
  const now = next.savedAt;
  const history = await readVersionList(records, old.id);
  // The absolute value, because a clock can be set back.
  const due = !history || Math.abs(now - history.keptAt) >= KEEP_EVERY;
  if (!due && !always && !deletesMostOfFile(old.project, next.project)) return;

  const all = [{ revision: old.revision, savedAt: old.savedAt }, ...(history?.versions ?? [])];
  const versions = thin(all, now);
  for (const version of all) {
    if (!versions.includes(version)) records.delete(versionKey(old.id, version.revision));
  }
  records.put(versionKey(old.id, old.revision), old);
  records.put(versionListKey(old.id), { format: STORAGE_FORMAT, keptAt: now, versions });
}
