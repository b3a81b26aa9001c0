<!-- @component The open project as a link, a QR code, an iframe or a file. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { Tabs } from 'bits-ui';
  import { untrack } from 'svelte';
  import { count } from '../../format';
  import { embedSnippet } from '../../project/links/embed';
  import { LONG_LINK, isLocalAddress, projectFile } from '../../project/links/links';
  import { downloadName } from '../../project/paths';
  import { download } from '../download';
  import Dialog from '../parts/Dialog.svelte';
  import { messageOf } from '../message-of';
  import { reportErrors } from '../report-errors';
  import CopyField from './CopyField.svelte';
  import type { Captured } from './capture';
  import { linkTo } from './link-to';
  import QrCode from './QrCode.svelte';

  const props: { now: Captured; isPaused: boolean } = $props();
  const { now, isPaused } = untrack(() => ({ ...props }));
  const TABS = { link: 'Link', code: 'QR code', embed: 'Embed' };
  const isOnlyHere = isLocalAddress(location.href);

  let tab = $state('link');
  // Someone who has paused means this moment. A run that is over or still going opens from its start.
  let isAtStep = $state(now.step !== null && isPaused);
  const shared = $derived(isAtStep ? now : { ...now, step: null });
  const { link, problem } = $derived.by(() => {
    try {
      return { link: linkTo(shared, { embed: tab === 'embed' }), problem: null };
    } catch (error) {
      return { link: '', problem: messageOf(error) };
    }
  });

  function downloadFile(): void {
    download(`${downloadName(now.project.name)}.json`, projectFile(shared));
  }

  async function downloadZip(): Promise<void> {
    await (await import('../projects/export')).downloadZip(now.project);
  }
</script>

{#snippet saveButton(label: string, save: () => unknown)}
  <button class="button" onclick={() => reportErrors(save)}><Download />{label}</button>
{/snippet}

{#snippet linkTab()}
  <CopyField label="Link" text={link} />
  <div class={['aside', link.length > LONG_LINK && 'warning']}>
    <p>
      {#if link.length > LONG_LINK}
        This link has {count(link.length)} characters, and some chat and mail programs cut one over {count(
          LONG_LINK,
        )}. A file is safer: drop it on the page to open it.
      {:else}
        The code, settings, inputs and breakpoints travel in the link itself. Nothing is uploaded.
      {/if}
    </p>
    {@render saveButton('Download a file', downloadFile)}
  </div>
{/snippet}

<Dialog title="Share “{now.project.name}”" width="42rem">
  {#if problem}
    <div class="aside warning">
      <p role="alert">{problem}</p>
      {@render saveButton('Export a zip', downloadZip)}
    </div>
  {:else}
    <Tabs.Root bind:value={tab}>
      <div class="tab-strip">
        <Tabs.List class="tab-list" aria-label="Ways to share">
          {#each Object.entries(TABS) as [value, label] (value)}
            <Tabs.Trigger class="tab" {value}>{label}</Tabs.Trigger>
          {/each}
        </Tabs.List>
      </div>
      <label>
        <input type="checkbox" disabled={now.step === null} bind:checked={isAtStep} />
        <span>
          Open at this step
          <span class="muted">
            ({now.step === null ? 'run the program first' : count(now.step)})
          </span>
        </span>
      </label>
      <Tabs.Content value={tab} tabindex={-1} aria-label="What to share">
        <div class="content">
          {#if tab === 'link'}
            {@render linkTab()}
          {:else if tab === 'code'}
            <QrCode {link} />
          {:else}
            <CopyField label="HTML to embed" text={embedSnippet(link, now.project.name)} rows={5} />
            <p class="muted">
              Paste this into a course page. Readers can step and edit there; nothing is saved.
            </p>
          {/if}
        </div>
      </Tabs.Content>
    </Tabs.Root>
    {#if isOnlyHere}
      <p class="muted local">
        This address works only on this computer. For a class, serve with
        <code>--host 0.0.0.0</code> and share from the network address that it prints.
      </p>
    {/if}
  {/if}
</Dialog>

<style>
  p {
    margin: 0;
  }

  .tab-strip {
    padding: 0;
  }

  label {
    display: flex;
    gap: 0.5rem;
    align-items: center;
    width: fit-content;
    margin: 0.9rem 0;
  }

  input {
    margin: 0;
  }

  .content {
    display: grid;
    gap: 0.8rem;
  }

  .aside {
    display: flex;
    flex-wrap: wrap;
    gap: 0.6rem 1rem;
    align-items: center;
    color: var(--muted);
  }

  .aside p {
    flex: 1 1 18rem;
  }

  .warning {
    padding: 0.7rem 0.8rem;
    border-radius: var(--radius);
    background: var(--warning-soft);
    color: var(--warning);
  }

  .local {
    margin-top: 0.9rem;
    padding-top: 0.7rem;
    border-top: 1px solid var(--line);
    font-size: var(--small);
  }

  code {
    white-space: nowrap;
  }
</style>
