/** Gradescope's export: a folder for each submission, and one file that says whose each is. */
import * as v from 'valibot';
import { parse } from 'yaml';
import { LIMITS } from '../../limits';
import { decodeText, type LazyEntry } from '../../project';
import type { Owner } from './owner';

export const GRADESCOPE_METADATA = 'submission_metadata.yml';

/** Ruby writes some text beyond ASCII as `!binary`. */
const BINARY = {
  tag: '!binary',
  resolve: (base64: string): string =>
    new TextDecoder().decode(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))),
};

// The keys are Ruby's symbols.
const Field = v.fallback(v.string(), '');
const Submitter = v.object({ ':name': Field, ':sid': Field, ':email': Field });
const MetadataSchema = v.record(
  v.string(),
  v.fallback(v.object({ ':submitters': v.array(Submitter) }), { ':submitters': [] }),
);

/** By the name of each folder. Null if the file cannot be read. */
export function gradescopeOwners(metadata: LazyEntry): Map<string, Owner[]> | null {
  if (metadata.size > LIMITS.archiveBytes) return null;
  try {
    // With this schema every value is text, so an id keeps its leading zeros.
    const yaml: unknown = parse(decodeText(metadata.read()), {
      schema: 'failsafe',
      customTags: [BINARY],
      logLevel: 'error',
      maxAliasCount: -1,
    });
    const folders = Object.entries(v.parse(MetadataSchema, yaml));
    return new Map(
      folders.map(([folder, { ':submitters': submitters }]) => [
        folder,
        submitters.map((each) => ({
          name: each[':name'] || null,
          ids: [each[':email'], each[':sid']].filter(Boolean),
        })),
      ]),
    );
  } catch {
    return null;
  }
}
