<!-- @component A modal dialog. Open one with `dialogs.open`. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { workspace } from '../state/workspace.svelte';

  interface Props {
    title: string;
    width?: string;
    /** It would act on the wrong project if another were opened behind it, so then it closes. */
    isAboutProject?: boolean;
    children: Snippet;
  }

  const { title, width = '36rem', isAboutProject = false, children }: Props = $props();
  const id = $props.id();
  const own = dialogs.current;

  $effect(() => {
    if (isAboutProject && dialogs.current === own && own?.generation !== workspace.generation)
      dialogs.close();
  });

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    return () => opener instanceof HTMLElement && setTimeout(() => opener.focus());
  }
</script>

<dialog
  {@attach show}
  aria-labelledby={id}
  style:width
  closedby="any"
  onclose={() => dialogs.current === own && dialogs.close()}
>
  <div class="top">
    <h2 {id}>{title}</h2>
    <button class="button quiet" aria-label="Close" onclick={() => dialogs.close()}><X /></button>
  </div>
  <div class="body">{@render children()}</div>
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    max-width: calc(100vw - 1rem);
    max-height: calc(100dvh - 2rem);
    padding: 0;
    border: 1px solid var(--line);
    border-radius: 0.9rem;
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow);
  }

  dialog::backdrop {
    background: rgb(10 14 24 / 0.45);
  }

  .top {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 0.9rem 0.9rem 0.4rem 1.4rem;
  }

  h2 {
    margin: 0;
    font-size: 1.25rem;
    overflow-wrap: anywhere;
  }

  .body {
    padding: 0.4rem 1.4rem 1.4rem;
    overflow: auto;
  }
</style>
