<!-- @component The Project menu and the open project's name. What they do is loaded on demand. -->
<script lang="ts">
  import { offline } from '../offline/offline.svelte';
  import type { MenuGroup } from '../parts/menu';
  import Menu from '../parts/Menu.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { layout } from '../state/layout.svelte';
  import { startup } from '../state/startup.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { reportErrors } from '../report-errors';
  import PageDropZone from './PageDropZone.svelte';
  import ProjectName from './ProjectName.svelte';
  import { saving } from './saving.svelte';

  let filePicker: HTMLInputElement;
  let folderPicker: HTMLInputElement;

  // Ready before the first key. If it cannot be fetched now, the first edit tries again.
  $effect(() => {
    if (startup.isOver) saving.load().catch(console.warn);
  });

  $effect(() => offline.prepareWhenQuiet());

  function importPicked({ currentTarget: picker }: { currentTarget: HTMLInputElement }): void {
    const files = [...(picker.files ?? [])];
    // Or choosing the same file again would not count as a change.
    picker.value = '';
    if (files.length > 0)
      void reportErrors(async () => (await import('./import')).importChosen(files));
  }

  const id = $derived(saving.session?.id);
  const summary = $derived([workspace.project.name, saving.session?.status].filter(Boolean));
  const groups: MenuGroup[] = $derived([
    {
      // A phone's header has no room for it.
      heading: layout.isNarrow ? summary.join(' · ') : undefined,
      items: [
        {
          label: 'New project',
          run: () => reportErrors(async () => (await import('./projects')).startProject()),
        },
        { label: 'My projects…', run: () => dialogs.open(import('./ProjectsDialog.svelte')) },
        {
          label: 'Rename…',
          isDisabled: !saving.session,
          run: () => dialogs.open(import('./RenameDialog.svelte')),
        },
        {
          label: 'Earlier versions…',
          isDisabled: !id,
          run: () =>
            id &&
            dialogs.open(import('./VersionsDialog.svelte'), { id, name: workspace.project.name }),
        },
      ],
    },
    {
      items: [
        {
          label: 'Import files or a zip…',
          detail: 'Or drop them anywhere on the page',
          run: () => filePicker.click(),
        },
        { label: 'Import a folder…', run: () => folderPicker.click() },
        {
          label: 'Export a zip',
          detail: 'With a Makefile, for gcc on Linux',
          run: () => {
            const { project } = workspace;
            return reportErrors(async () => (await import('./export')).downloadZip(project));
          },
        },
        {
          label: 'Back up and restore…',
          detail: 'All that this browser keeps, as one file',
          run: () => dialogs.open(import('./BackupDialog.svelte')),
        },
      ],
    },
    {
      heading: offline.heading,
      items: [
        ...offline.items,
        { label: 'Licences', run: () => open('licences.txt', '_blank', 'noopener') },
      ],
    },
  ]);
</script>

{#if !layout.isNarrow}<ProjectName />{/if}
<Menu label="Project" {groups} />
<input bind:this={filePicker} type="file" hidden multiple onchange={importPicked} />
<input bind:this={folderPicker} type="file" hidden webkitdirectory onchange={importPicked} />
<PageDropZone />
