<!-- @component A project's earlier versions, to read and to go back to. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Project, Version } from '../../project';
  import Dialog from '../parts/Dialog.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { messageOf } from '../message-of';
  import { flushEdits, store } from './storage';
  import { restoreVersion } from './projects';
  import { formatTime } from './format-time';

  const { id, name }: { id: string; name: string } = $props();
  let versions = $state.raw<Version[] | null>(null);
  let shown = $state.raw<{ revision: number; project: Project } | null>(null);
  let error = $state('');

  const tell = (cause: unknown): void => void (error = messageOf(cause));

  async function list(): Promise<void> {
    await flushEdits();
    versions = await store.versions(id);
    if (versions[0]) await show(versions[0]);
  }

  async function show({ revision }: Version): Promise<void> {
    const project = await store.loadVersion(id, revision);
    shown = project && { revision, project };
    error = project ? '' : 'This version is no longer kept.';
  }

  async function restore(): Promise<void> {
    if (shown) await restoreVersion(id, shown.project);
    dialogs.close();
  }

  onMount(() => void list().catch(tell));
</script>

<Dialog title="Earlier versions of “{name}”" width={versions?.length ? '60rem' : '36rem'}>
  {#if error}<p class="error" role="alert">{error}</p>{/if}
  {#if versions?.length === 0}
    <p class="empty">
      None yet. One is set aside every few minutes as you work, and before much is deleted or
      replaced.
    </p>
  {:else if versions}
    <div class="columns">
      <div class="versions" role="group" aria-label="Versions">
        {#each versions as version (version.revision)}
          <button
            class="button quiet"
            aria-pressed={version.revision === shown?.revision}
            onclick={() => show(version).catch(tell)}
          >
            {formatTime(version.savedAt)}
          </button>
        {/each}
      </div>
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (a keyboard must be able to scroll it) -->
      <section aria-label="The files of this version" tabindex="0">
        {#each shown?.project.files ?? [] as { path, text }, index (index)}
          <h3 class="mono">{path}</h3>
          <pre>{text}</pre>
        {/each}
      </section>
    </div>
    <div class="last">
      <p class="muted">What you have now is kept as a version too.</p>
      <button class="button primary" disabled={!shown} onclick={() => restore().catch(tell)}>
        Go back to this version
      </button>
    </div>
  {/if}
</Dialog>

<style>
  .columns {
    display: flex;
    gap: 0.8rem;
    height: min(32rem, 62dvh);
  }

  .versions {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 0.15rem;
    overflow: auto;
    font-variant-numeric: tabular-nums;
  }

  .versions button {
    justify-content: start;
  }

  section {
    flex: 1;
    min-width: 0;
    padding: 0 0.9rem;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--sunken);
  }

  h3 {
    margin: 0.8rem 0 0;
    color: var(--accent);
  }

  .last {
    display: flex;
    gap: 0.8rem;
    align-items: center;
    justify-content: space-between;
    margin-top: 0.9rem;
  }

  .last p {
    margin: 0;
  }

  .error {
    color: var(--error);
  }

  @media (max-width: 760px) {
    .columns {
      flex-direction: column;
    }

    .versions {
      flex-direction: row;
    }
  }
</style>
