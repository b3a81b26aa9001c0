<!-- @component Saves all that this browser keeps as one file, or restores such a file. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { onMount } from 'svelte';
  import { listOf, plural } from '../../format';
  import Callout from '../classroom/Callout.svelte';
  import '../classroom/forms.css';
  import { download } from '../download';
  import Dialog from '../parts/Dialog.svelte';
  import { messageOf } from '../message-of';
  import { backupFile, restoreBackup, type Restored } from './backup';
  import { durability } from './durability.svelte';

  /** Given if a backup was dropped on the page. */
  const { dropped }: { dropped?: File } = $props();
  let picker: HTMLInputElement;
  let restored = $state.raw<Restored | null>(null);
  let error = $state('');

  async function attempt(action: () => Promise<unknown>): Promise<void> {
    [restored, error] = [null, ''];
    await action().catch((cause) => (error = messageOf(cause)));
  }

  async function save(): Promise<void> {
    download(`playground-backup-${new Date().toISOString().slice(0, 10)}.json`, await backupFile());
  }

  function restore(file?: File): void {
    if (file) void attempt(async () => (restored = await restoreBackup(file)));
    // Or choosing the same file again would not count as a change.
    picker.value = '';
  }

  function summary({ projects, records, classes }: Restored): string {
    const parts = [
      projects > 0 && plural(projects, 'project'),
      records > 0 && `${plural(records, 'record')} of lessons and exercises`,
      classes > 0 && `${classes} graded ${classes === 1 ? 'class' : 'classes'}`,
    ].filter((part) => part !== false);
    return parts.length > 0
      ? `Restored ${listOf(parts)}.`
      : 'The backup has nothing new for this browser.';
  }

  onMount(() => {
    void durability.request();
    restore(dropped);
  });
</script>

<Dialog title="Back up and restore">
  <div class="form">
    {#if durability.isPersistent === false}
      <Callout tone="warning">
        This browser has not promised to keep your work. It may clear it when the disk is full, and
        Safari does after seven days without a visit.
      </Callout>
    {:else if durability.isPersistent}
      <Callout tone="success">This browser keeps your work until you clear its site data.</Callout>
    {/if}
    <p>
      One file holds your projects with their earlier versions, your work on lessons and exercises,
      the exercises that you write and the classes that you grade. Restoring it adds to what is
      here, and replaces nothing.
    </p>
    <div class="row">
      <button class="button primary" onclick={() => attempt(save)}>
        <Download />Download a backup
      </button>
      <button class="button" onclick={() => picker.click()}>Restore a backup…</button>
    </div>
    <input
      bind:this={picker}
      type="file"
      accept=".json"
      hidden
      onchange={() => restore(picker.files?.[0])}
    />
    <p role="status" aria-label="Restored">{restored ? summary(restored) : ''}</p>
    {#each [error, ...(restored?.problems ?? [])].filter(Boolean) as problem, index (index)}
      <Callout tone="error">{problem}</Callout>
    {/each}
  </div>
</Dialog>
