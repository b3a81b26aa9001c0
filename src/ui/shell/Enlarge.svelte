<!-- @component The button that gives a part of the page more room, and takes it back. -->
<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize-2';
  import Minimize from '@lucide/svelte/icons/minimize-2';
  import { layout, type Area } from '../state/layout.svelte';

  const { area, name }: { area: Area; name: string } = $props();

  const isEnlarged = $derived(layout.enlarged === area);
  const label = $derived(`${isEnlarged ? 'Shrink' : 'Enlarge'} ${name}`);
</script>

<button
  class={['button quiet small', { 'is-enlarged': isEnlarged, covers: layout.covering === area }]}
  aria-label={label}
  title={label}
  onclick={() => layout.toggleEnlarged(area)}
>
  {#if isEnlarged}<Minimize />{:else}<Maximize />{/if}
</button>

<style>
  button {
    color: var(--muted);
  }

  .button.is-enlarged {
    background: var(--accent-soft);
    color: var(--accent);
  }

  /* Its card lies over the others, which keep their sizes and their state. */
  :global(main.is-covered > *) {
    visibility: hidden;
  }

  :global(main.is-covered .card:has(.covers)) {
    position: absolute;
    inset: 0;
    z-index: 10;
    visibility: visible;
  }
</style>
