<!-- @component Takes files that are dropped anywhere on the page. -->
<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte';
  import { reportErrors } from '../report-errors';

  let isOver = $state(false);

  /** Before the editor sees the event. An open dialog takes its own drops. */
  function claim(event: DragEvent): boolean {
    if (!event.dataTransfer?.types.includes('Files')) return false;
    // Left to itself, the browser would replace the page with the file.
    if (!(event.target instanceof HTMLInputElement && event.target.type === 'file')) {
      event.preventDefault();
    }
    if (dialogs.current) return false;
    event.stopPropagation();
    return true;
  }

  function hover(event: DragEvent): void {
    isOver = claim(event);
  }

  function drop(event: DragEvent): void {
    isOver = false;
    if (!claim(event)) return;
    // The items can be read only during the event.
    const dropped = [...event.dataTransfer!.items].flatMap((item) => {
      const entry = item.webkitGetAsEntry();
      return (entry?.isDirectory ? entry : item.getAsFile()) ?? [];
    });
    void reportErrors(async () => (await import('./import')).importChosen(dropped));
  }
</script>

<svelte:window ondragentercapture={hover} ondragovercapture={hover} ondropcapture={drop} />

{#if isOver}
  <div role="presentation" ondragleave={() => (isOver = false)}>
    <p><b>Drop to open</b>.c and .h files, a folder, a zip, or a playground file</p>
  </div>
{/if}

<style>
  div {
    position: fixed;
    inset: 0;
    z-index: 60;
    display: grid;
    place-items: center;
    outline: 3px dashed var(--accent);
    outline-offset: -1rem;
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
  }

  p {
    text-align: center;
    pointer-events: none;
  }

  b {
    display: block;
    font-size: 2rem;
  }
</style>
