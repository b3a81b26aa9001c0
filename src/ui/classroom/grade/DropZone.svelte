<!-- @component Takes files and folders, dropped or picked. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { LazyEntry } from '../../../project';
  import { messageOf } from '../../message-of';
  import Callout from '../Callout.svelte';
  import { droppedEntries, pickEntries } from '../entries';

  interface Props {
    label: string;
    multiple?: boolean;
    /** The name of the button that picks files. */
    pickLabel?: string;
    takesFolder?: boolean;
    /** What it throws is shown here. */
    onEntries(entries: LazyEntry[]): void;
    /** Beside the buttons. */
    more?: Snippet;
    children: Snippet;
  }

  const {
    label,
    multiple = false,
    pickLabel = multiple ? 'Files…' : 'File…',
    takesFolder = true,
    onEntries,
    more,
    children,
  }: Props = $props();
  let isOver = $state(false);
  let error = $state('');

  async function take(reading: Promise<LazyEntry[]>): Promise<void> {
    error = '';
    try {
      const entries = await reading;
      if (entries.length > 0) onEntries(entries);
    } catch (cause) {
      error = messageOf(cause);
    }
  }

  function claim(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    isOver = event.type === 'dragover' || event.type === 'dragenter';
    if (event.type === 'drop') void take(droppedEntries(event.dataTransfer));
  }
</script>

<div
  class="zone"
  class:isOver
  role="group"
  aria-label={label}
  ondragenter={claim}
  ondragover={claim}
  ondragleave={claim}
  ondrop={claim}
>
  <h3>{label}</h3>
  <div>{@render children()}</div>
  <div class="row">
    <button class="button" onclick={() => take(pickEntries({ multiple }))}>
      {pickLabel}
    </button>
    {#if takesFolder}<button
        class="button"
        onclick={() => take(pickEntries({ webkitdirectory: true }))}
      >
        Folder…
      </button>{/if}
    {@render more?.()}
  </div>
  {#if error}<Callout tone="error">{error}</Callout>{/if}
</div>

<style>
  .zone {
    display: grid;
    grid-template: auto 1fr auto / minmax(0, 1fr);
    gap: 0.4rem;
    padding: 0.8rem 1rem;
    border: 1px dashed var(--control-line);
    border-radius: 0.7rem;
    overflow-wrap: anywhere;
  }

  .isOver {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  h3 {
    margin: 0;
  }
</style>
