<!-- @component Before an import that needs a choice, or that leaves something out. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { plural } from '../../format';
  import type { Imported } from '../../project';
  import { isReadableByProgram } from '../../project/file-kinds';
  import { REASONS, summarize } from '../../project/import/report';
  import { checkPaths, checkSourceLimits } from '../../project/sources';
  import Dialog from '../parts/Dialog.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { messageOf } from '../message-of';
  import { adoptProject } from './projects';

  const MAX_NAMES = 30;

  const props: { imported: Imported; mains: string[]; importFor(main: string): Imported } =
    $props();
  const { imported: first, mains, importFor } = untrack(() => ({ ...props }));
  const { files } = first.project;
  const canAdd = mains.length === 0 && !files.some(({ path }) => workspace.isOwn(path));
  const hasSources = !files.every(({ path }) => isReadableByProgram(path));
  let entry = $state(mains.find((path) => path === (first.project.entry ?? 'main.c')) ?? mains[0]);
  let error = $state('');
  // If some files did not fit, which ones stay depends on the program.
  const isCut = first.skipped.some(({ reason }) => reason === REASONS.noRoom);
  const imported = $derived(isCut && entry ? importFor(entry) : first);
  const { project, skipped, notes } = $derived(imported);

  function open(event: SubmitEvent): void {
    event.preventDefault();
    const chosen =
      mains.length > 1 && entry ? { ...imported, project: { ...project, entry } } : imported;
    dialogs.close();
    adoptProject(chosen);
  }

  function add(): void {
    const together = [...workspace.project.files, ...files];
    try {
      checkPaths(together);
      checkSourceLimits(together);
    } catch (cause) {
      error = messageOf(cause);
      return;
    }
    for (const { path, text } of project.files) workspace.addFile(path, text);
    dialogs.close();
  }
</script>

<Dialog isAboutProject title="Import “{project.name}”">
  <form onsubmit={open}>
    <section>
      <h3 class="caption">{plural(project.files.length, 'file')}</h3>
      <p class="mono">{project.files.map(({ path }) => path).join(', ')}</p>
      {#each notes as note, index (index)}<p class="muted">{note}</p>{/each}
      {#if mains.length === 0 && hasSources}<p class="muted">
          No file here defines <code>main</code>.
        </p>{/if}
    </section>
    {#if mains.length > 1}
      <fieldset>
        <legend>Several files define <code>main</code>. Which should run?</legend>
        {#each mains as path (path)}
          <label class="mono">
            <input type="radio" name="entry" value={path} bind:group={entry} />{path}
          </label>
        {/each}
        <p class="muted">You can change this later, in Settings.</p>
      </fieldset>
    {/if}
    {#if skipped.length > 0}
      <section>
        <h3 class="caption">{skipped.length} left out</h3>
        <!-- svelte-ignore a11y_no_noninteractive_tabindex (a keyboard must be able to scroll it) -->
        <ul tabindex="0" aria-label="Files left out">
          {#each summarize(skipped, MAX_NAMES) as { names, reason } (reason)}
            <li><span class="mono">{names}</span><br /><span class="muted">{reason}</span></li>
          {/each}
        </ul>
      </section>
    {/if}
    {#if error}<p class="error" role="alert">{error}</p>{/if}
    <div class="buttons">
      {#if canAdd}<button class={['button', !hasSources && 'primary']} type="button" onclick={add}>
          Add to the open project
        </button>{/if}
      <button class={['button', (hasSources || !canAdd) && 'primary']}>
        Open as a new project
      </button>
    </div>
  </form>
</Dialog>

<style>
  form {
    display: grid;
    gap: 1.1rem;
    overflow-wrap: anywhere;
  }

  p {
    margin: 0.3rem 0 0;
  }

  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }

  legend {
    padding: 0 0 0.3rem;
    font-weight: 600;
  }

  label {
    display: flex;
    gap: 0.5rem;
    align-items: center;
    padding: 0.4rem 0.5rem;
    border-radius: var(--radius);
  }

  label:has(:checked) {
    background: var(--accent-soft);
  }

  input {
    margin: 0;
  }

  ul {
    max-height: 13rem;
    margin: 0.4rem 0 0;
    padding: 0.5rem 0.7rem;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--sunken);
    list-style: none;
  }

  li + li {
    margin-top: 0.5rem;
  }

  .error {
    color: var(--error);
  }

  .buttons {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    justify-content: end;
  }
</style>
