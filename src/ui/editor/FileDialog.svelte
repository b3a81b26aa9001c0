<!-- @component Names a new file, or renames or deletes one. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import {
    checkPaths,
    checkSourceLimits,
    cppNotSupported,
    fileKind,
    validatePath,
    type FileKind,
  } from '../../project';
  import Dialog from '../parts/Dialog.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { notices } from '../state/notices.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { messageOf } from '../message-of';

  const props: { path: string | null } = $props();
  const path = untrack(() => props.path);
  const others = workspace.project.files.filter((file) => file.path !== path);
  let name = $state(path ?? '');
  let error = $state('');
  const kind = $derived(fileKind(name.trim()));

  const PURPOSES: Record<FileKind, string> = {
    c: 'C source.',
    header: 'A header, for #include.',
    assembly: 'x86-64 assembly, in AT&T syntax.',
    makefile: 'Its lists of files and its -D and -I flags are used. It is not run.',
    'c++': 'C++ is not supported.',
    data: 'A data file, which the program can open. For C, end the name in .c or .h.',
  };

  function save(event: SubmitEvent): void {
    event.preventDefault();
    const wanted = name.trim();
    try {
      validatePath(wanted);
      if (kind === 'c++') throw new Error(cppNotSupported(wanted));
      checkPaths([...others, { path: wanted, text: '' }]);
      checkSourceLimits([...others, { path: wanted, text: '' }]);
    } catch (cause) {
      error = messageOf(cause);
      return;
    }
    if (path === null) workspace.addFile(wanted);
    else workspace.renameFile(path, wanted);
    dialogs.close();
  }

  function remove(path: string): void {
    const { generation, project } = workspace;
    workspace.removeFile(path);
    dialogs.close();
    const undo = (): void => {
      if (workspace.generation !== generation)
        notices.error(`${path} was not restored, because another project is open now.`);
      else if (workspace.isOwn(path))
        notices.error(`${path} was not restored, because a new file has that name.`);
      else workspace.restoreFile(path, project);
    };
    notices.info(`${path} was deleted.`, { label: 'Undo', run: undo });
  }
</script>

<Dialog isAboutProject title={path ?? 'New file'} width="28rem">
  <form onsubmit={save}>
    <!-- svelte-ignore a11y_autofocus (the dialog is there for this one field) -->
    <input
      class="field mono"
      aria-label="File name"
      placeholder="queue.c, lib/queue.h, switch.S or jobs.txt"
      autocapitalize="off"
      autofocus
      bind:value={name}
    />
    <p class="purpose">{name.trim() && PURPOSES[kind]}</p>
    <p role="alert">{error}</p>
    <div>
      <button class="button primary">{path === null ? 'Create' : 'Rename'}</button>
      {#if path !== null && others.length > 0}<button
          class="button"
          type="button"
          onclick={() => remove(path)}
        >
          Delete
        </button>{/if}
    </div>
  </form>
</Dialog>

<style>
  input {
    width: 100%;
  }

  p {
    margin: 0.5rem 0;
    color: var(--error);
  }

  .purpose {
    min-height: 1lh;
    color: var(--muted);
  }

  div {
    display: flex;
    flex-direction: row-reverse;
    justify-content: space-between;
  }
</style>
