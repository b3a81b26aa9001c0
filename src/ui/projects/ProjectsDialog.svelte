<!-- @component The projects that this browser keeps. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { ProjectSummary } from '../../project';
  import Dialog from '../parts/Dialog.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { messageOf } from '../message-of';
  import ProjectRow from './ProjectRow.svelte';
  import { deleteProject, listProjects, openProject, renameProject } from './projects';
  import StorageNote from './StorageNote.svelte';

  let projects = $state.raw<ProjectSummary[] | null>(null);
  let error = $state('');

  /** Does something to the store, then shows what it holds. */
  async function change(action?: () => Promise<void>): Promise<void> {
    try {
      error = '';
      await action?.();
      projects = await listProjects();
    } catch (cause) {
      error = messageOf(cause);
    }
  }

  onMount(() => void change());
</script>

<Dialog title="My projects" width="40rem">
  {#if error}<p class="error" role="alert">{error}</p>{/if}
  {#if projects?.length === 0}
    <p class="empty">Nothing yet. Edit an example or import your files, and it is saved here.</p>
  {:else if projects}
    <ul>
      {#each projects as project (project.id)}
        <ProjectRow
          {project}
          onOpen={() => change(() => openProject(project.id).then(() => dialogs.close()))}
          onRename={(name) => change(() => renameProject(project.id, name))}
          onDelete={() => change(() => deleteProject(project.id))}
        />
      {/each}
    </ul>
    <p class="muted note">
      Your work is kept in this browser only. <StorageNote />
    </p>
  {/if}
</Dialog>

<style>
  ul {
    margin: 0 -0.6rem;
    padding: 0;
    list-style: none;
  }

  .note {
    margin: 0.9rem 0 0;
    font-size: var(--small);
  }

  .error {
    color: var(--error);
  }
</style>
