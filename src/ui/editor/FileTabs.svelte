<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import Lock from '@lucide/svelte/icons/lock';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { Tabs } from 'bits-ui';
  import Menu from '../parts/Menu.svelte';
  import Enlarge from '../shell/Enlarge.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { workspace } from '../state/workspace.svelte';

  const LIBRARIES = ['utask', 'ucontext', 'coro', 'evq', 'io'];
  const libraryMenu = [
    {
      heading: 'Read the source',
      items: [...LIBRARIES.flatMap((name) => [`${name}.h`, `${name}.c`]), 'playground.h'].map(
        (file) => ({
          label: file,
          run: () => void workspace.reveal({ file, line: 1 }),
        }),
      ),
    },
  ];

  const tabs = $derived([...workspace.project.files, ...workspace.libraryFiles]);
  let list = $state<HTMLElement | null>(null);
  const activeIndex = $derived(tabs.findIndex(({ path }) => path === workspace.activePath));
  // In the middle, so that its neighbours show too. scrollIntoView would also move an embedding page.
  $effect(() => {
    const tab = list?.children[activeIndex]?.getBoundingClientRect();
    if (!list || !tab) return;
    const strip = list.getBoundingClientRect();
    list.scrollLeft += (tab.left + tab.right - strip.left - strip.right) / 2;
  });

  const editFile = (path: string | null): Promise<void> =>
    dialogs.open(import('./FileDialog.svelte'), { path });
</script>

<Tabs.Root class="tab-strip" bind:value={workspace.activePath}>
  <Tabs.List
    class="tab-list"
    id="file-tabs"
    aria-label="Files"
    bind:ref={list}
    onwheel={({ currentTarget, deltaY }) => (currentTarget.scrollLeft += deltaY)}
  >
    {#each tabs as { path } (path)}
      <Tabs.Trigger class="tab" value={path}>
        {path}
        {#if !workspace.isOwn(path)}<small>
            {workspace.checkFiles.some((file) => file.path === path) ? 'check' : 'library'}
          </small>{:else if workspace.lockedPaths.includes(path)}<Lock aria-label="locked" />{/if}
      </Tabs.Trigger>
    {/each}
  </Tabs.List>
  {#if !workspace.isOnlyToRead}<button
      class="button quiet small"
      aria-label="New file"
      title="New file"
      onclick={() => editFile(null)}
    >
      <Plus />
    </button>{/if}
  <span></span>
  {#if !workspace.isOwn(workspace.activePath)}
    <button
      class="button quiet small"
      aria-label="Close this tab"
      title="Close this tab"
      onclick={() => workspace.closeLibraryFile(workspace.activePath)}
    >
      <X />
    </button>
  {:else if !workspace.isReadOnly}
    <button
      class="button quiet small"
      aria-label="Rename or delete this file"
      title="Rename or delete this file"
      onclick={() => editFile(workspace.activePath)}
    >
      <Pencil />
    </button>
  {/if}
  <Menu label="Library sources" icon={BookOpen} groups={libraryMenu} isSmall />
  <Enlarge area="editor" name="the editor" />
</Tabs.Root>

<style>
  span {
    flex: 1;
  }

  small {
    padding: 0 0.35rem;
    border-radius: 0.3rem;
    background: var(--sunken);
    color: var(--muted);
  }
</style>
