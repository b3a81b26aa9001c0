import { dialogs } from '../../state/dialogs.svelte';
import { gradebook } from './gradebook.svelte';

export async function openGrading(): Promise<void> {
  await gradebook.restored;
  await dialogs.open(import('./GradeDialog.svelte'));
}
