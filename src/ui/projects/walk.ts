/** The files in something that was picked or dropped, with their paths. */

export type Chosen = File | FileSystemEntry;

export interface FoundFile {
  path: string;
  file: File;
}

export async function* walk(
  chosen: Chosen,
  skipsFolder: (path: string) => boolean,
): AsyncGenerator<FoundFile> {
  if (chosen instanceof File) {
    yield { path: chosen.webkitRelativePath || chosen.name, file: chosen };
    return;
  }
  const path = chosen.fullPath.slice(1);
  if (chosen.isFile) {
    const entry = chosen as FileSystemFileEntry;
    yield { path, file: await new Promise((resolve, reject) => entry.file(resolve, reject)) };
  } else if (!skipsFolder(path)) {
    const reader = (chosen as FileSystemDirectoryEntry).createReader();
    // A folder comes a hundred names at a time.
    const next = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await next(); batch.length > 0; batch = await next()) {
      for (const entry of batch) yield* walk(entry, skipsFolder);
    }
  }
}
