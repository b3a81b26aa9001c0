/** What a user keeps, and the ways in and out: links, files, zips and the browser's storage. */

export * from './project';
export { UserError } from './errors';
export { parse } from './parse';
export { downloadName, validatePath } from './paths';
export { checkPaths, checkSourceLimits } from './sources';
export {
  FilesSchema,
  newProject,
  PathSchema,
  ProjectSchema,
  SettingsSchema,
  type Snapshot,
} from './schemas';

export { embedSnippet } from './links/embed';
export { pack } from './links/envelope';
export { packFile, unpackFile } from './links/envelope-file';
export * from './links/links';

export {
  filesDefiningMain,
  filesToBuild,
  quotedIncludes,
  translationUnits,
  type BuildFile,
} from './c/build-set';
export { functionsDefinedIn, outline } from './c/outline';
export type { PreprocessorFlags } from './make/plan';
export { buildPlan, type BuildPlan } from './build-plan';
export { cppNotSupported, fileKind, isCFile, type FileKind } from './file-kinds';
export { formatNeeded, NEWEST_FORMAT, type Format } from './format';
export { codeTokens, type CodeToken, type Token } from './c/lexer';
export * from './c/typography';

export { decodeText } from './import/decode';
export { importFiles, type Imported } from './import/import-files';
export type { Skipped } from './import/report';
export { listZip, type LazyEntry } from './import/zip';
export { exportZip } from './export/export-zip';

export { Autosaver } from './storage/autosaver';
export { StorageError } from './storage/database';
export { DraftJournal, type Recovered } from './storage/draft-journal';
export { ProjectStore, type ProjectSummary, type SaveResult } from './storage/project-store';
export type { Revision, StoredProject, Version } from './storage/records';
export { firstNumberedLine } from './c/line-numbers';
