import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** What the system's own tar makes of these files. */
export function tar(files: Record<string, string | Uint8Array>, ...flags: string[]): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), 'tar-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  const bytes = execFileSync('tar', ['-c', ...flags, '-f', '-', '-C', folder, '.'], {
    maxBuffer: Infinity,
  });
  rmSync(folder, { recursive: true });
  return bytes;
}
