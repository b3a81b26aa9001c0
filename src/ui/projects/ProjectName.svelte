<!-- @component The open project's name over whether it is saved. Pressing it renames the project. -->
<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { saving } from './saving.svelte';

  const { session } = $derived(saving);
</script>

<button
  title={workspace.project.name}
  disabled={!session}
  onclick={() => dialogs.open(import('./RenameDialog.svelte'))}
>
  <b>{workspace.project.name}</b>
  {#if session}<small class={session.state}>{session.status}</small>{/if}
</button>

<style>
  /* A fixed width, so that the menus beside it never move. */
  button {
    flex: 0 1 auto;
    width: 9.5rem;
    min-width: 0;
    height: 2.3rem;
    padding: 0 0.5rem;
    border-radius: var(--radius);
    line-height: 1.15;
    text-align: left;
  }

  button:disabled {
    opacity: 1;
  }

  /* Large type needs the room, to keep the header to one row. */
  :global([data-presentation]) button {
    display: none;
  }

  button:enabled:hover {
    background: var(--accent-soft);
  }

  b,
  small {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  b {
    font-weight: 600;
  }

  small {
    color: var(--muted);
    font-size: 0.8rem;
  }

  .failed {
    color: var(--error);
    font-weight: 600;
  }
</style>
