import type { Project } from '../../project';
import { LIBRARY_FILES } from '../../content/libraries';
import { filesToBuild } from '../../project/c/build-set';
import { exportZip, type LinkFacts } from '../../project/export/export-zip';
import { downloadName } from '../../project/paths';
import { download } from '../download';
import { builder, nullIfUnavailable } from '../state/builder.svelte';

/** An export must also work without the compiler, and for a project that does not build. */
async function linkFacts(project: Project): Promise<LinkFacts | undefined> {
  if (builder.toolchain.kind !== 'ready') return undefined;
  const compilation = await builder.compile(filesToBuild(project)).catch(nullIfUnavailable);
  if (!compilation?.program) return undefined;
  const { program, diagnostics } = compilation;
  return {
    units: project.files
      .map(({ path }) => path)
      .filter((path) => program.units.some(({ file }) => file === path)),
    hasCommonSymbols: diagnostics.some(({ code }) => code === 'common-symbol'),
  };
}

export async function downloadZip(project: Project): Promise<void> {
  const zip = exportZip(project, LIBRARY_FILES, await linkFacts(project));
  download(`${downloadName(project.name)}.zip`, zip);
}
