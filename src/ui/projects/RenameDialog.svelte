<script lang="ts">
  import Dialog from '../parts/Dialog.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { workspace } from '../state/workspace.svelte';
  import NameForm from './NameForm.svelte';

  function rename(name: string): void {
    workspace.update({ name });
    dialogs.close();
  }
</script>

<Dialog isAboutProject title="Rename the project" width="28rem">
  <NameForm name={workspace.project.name} onRename={rename} />
</Dialog>
