<!-- @component One saved project. Renaming and deleting happen in its own row. -->
<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { tick, type Component } from 'svelte';
  import type { ProjectSummary } from '../../project';
  import { dialogs } from '../state/dialogs.svelte';
  import NameForm from './NameForm.svelte';
  import { saving } from './saving.svelte';
  import { formatTime } from './format-time';

  interface Props {
    project: ProjectSummary;
    onOpen(): void;
    onRename(name: string): Promise<void>;
    onDelete(): void;
  }

  const { project, onOpen, onRename, onDelete }: Props = $props();
  const { id, name, savedAt, problem } = $derived(project);
  let mode = $state<'showing' | 'renaming' | 'deleting'>('showing');
  let row: HTMLElement | undefined;

  async function show(): Promise<void> {
    mode = 'showing';
    await tick();
    row?.querySelector<HTMLElement>('button:enabled')?.focus();
  }
</script>

{#snippet action(verb: string, Icon: Component, run: () => void)}
  <button class="button quiet" title={verb} aria-label="{verb}: {name}" onclick={run}>
    <Icon />
  </button>
{/snippet}

<li bind:this={row}>
  {#if mode === 'renaming'}
    <NameForm {name} onRename={(typed) => onRename(typed).then(show)} />
    <button class="button" onclick={show}>Cancel</button>
  {:else if mode === 'deleting'}
    <p>Delete <b>{name}</b> and its earlier versions?</p>
    <button class="button danger" onclick={onDelete}>Delete</button>
    <button class="button" onclick={show} {@attach (button) => button.focus()}>Cancel</button>
  {:else}
    <button class="open" disabled={problem !== null} onclick={onOpen}>
      <b>{name}</b>
      <small class="muted">
        {#if saving.session?.id === id}<em>Open now</em> ·{/if}
        {problem ?? formatTime(savedAt)}
      </small>
    </button>
    {#if problem === null}
      {@render action('Rename', Pencil, () => (mode = 'renaming'))}
      {@render action('Earlier versions', History, () =>
        dialogs.open(import('./VersionsDialog.svelte'), { id, name }),
      )}
    {/if}
    {@render action('Delete', Trash, () => (mode = 'deleting'))}
  {/if}
</li>

<style>
  li {
    display: flex;
    gap: 0.3rem;
    align-items: center;
    min-height: 3.7rem;
    padding: 0.2rem 0.6rem;
    border-bottom: 1px solid var(--line);
    overflow-wrap: anywhere;
  }

  p,
  .open {
    flex: 1;
    min-width: 0;
    margin: 0;
    text-align: left;
  }

  .open {
    margin-left: -0.6rem;
    padding: 0.3rem 0.6rem;
    border-radius: var(--radius);
    opacity: 1;
  }

  .open:enabled:hover {
    background: var(--accent-soft);
  }

  b {
    font-weight: 600;
  }

  small {
    display: block;
    font-size: var(--small);
  }

  em {
    color: var(--accent);
    font-style: normal;
    font-weight: 600;
  }

  .danger {
    border-color: var(--error);
    color: var(--error);
  }
</style>
