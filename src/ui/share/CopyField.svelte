<!-- @component Text to copy, with a button that also works on plain HTTP. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';

  const { label, text, rows = 1 }: { label: string; text: string; rows?: number } = $props();
  let field = $state<HTMLInputElement | HTMLTextAreaElement>();
  let tried = $state.raw<{ text: string; hasWorked: boolean } | null>(null);
  const outcome = $derived(tried?.text === text ? tried : null);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      tried = { text, hasWorked: true };
    } catch {
      // Only secure pages have the clipboard API, and a browser may deny it even there.
      field?.focus();
      field?.select();
      tried = { text, hasWorked: document.execCommand('copy') };
    }
  }

  const shared = $derived({
    class: 'field mono',
    'aria-label': label,
    readonly: true,
    value: text,
    onfocus: () => field?.select(),
  });
</script>

<div class="row">
  {#if rows === 1}<input bind:this={field} {...shared} />
  {:else}<textarea bind:this={field} {rows} {...shared}></textarea>{/if}
  <button class="button primary" onclick={copy} aria-live="polite">
    {#if outcome?.hasWorked}<Check />Copied{:else}<Copy />Copy{/if}
  </button>
</div>
{#if outcome?.hasWorked === false}
  <p role="alert">The browser would not copy it. It is selected: press Ctrl+C or ⌘C.</p>
{/if}

<style>
  .row {
    display: flex;
    gap: 0.5rem;
  }

  input,
  textarea {
    flex: 1;
    width: 0;
    resize: none;
    text-overflow: ellipsis;
    word-break: break-all;
  }

  button {
    width: 7rem;
  }

  p {
    margin: 0;
    color: var(--error);
  }
</style>
