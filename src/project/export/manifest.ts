/** The layout of an exported zip, and the file by which an import recognises it. */

import * as v from 'valibot';
import { toWritten } from '../format';
import { readDocument, writeDocument } from '../links/envelope-file';
import { parse } from '../parse';
import type { Project } from '../project';
import { PathSchema, ProjectSchema } from '../schemas';

export const LAYOUT = {
  manifest: 'playground.json',
  makefile: 'Makefile',
  script: 'run.sh',
  stdin: 'stdin.txt',
  sources: 'src/',
  library: 'library/',
} as const;

/** A project with paths in place of its files, whose texts lie beside it and may be edited. */
export type Manifest = Omit<Project, 'files'> & { files: string[] };

const DocumentSchema = v.object({
  kind: v.literal('export'),
  version: v.number(),
  payload: v.object({ ...ProjectSchema.entries, files: v.array(PathSchema) }),
});

export function writeManifest(given: Project): string {
  const { format, project } = toWritten(given);
  return writeDocument(
    'export',
    { ...project, files: project.files.map((file) => file.path) },
    format,
  );
}

export function readManifest(bytes: Uint8Array): { version: number; payload: Manifest } {
  return parse(DocumentSchema, readDocument(bytes, LAYOUT.manifest), LAYOUT.manifest);
}
