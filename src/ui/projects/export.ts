import type { Project } from '../../project';
import { LIBRARY_FILES } from '../../content/libraries';
import { exportZip } from '../../project/export/export-zip';
import { downloadName } from '../../project/paths';
import { download } from '../download';

export function downloadZip(project: Project): void {
  download(`${downloadName(project.name)}.zip`, exportZip(project, LIBRARY_FILES));
}
