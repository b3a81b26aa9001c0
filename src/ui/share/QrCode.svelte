<!-- @component A link as a QR code, as large as the screen allows. -->
<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import { encode } from 'uqr';
  import { count } from '../../format';

  /** What the largest code holds. */
  const MAX_CHARACTERS = 2953;
  /** Past this, the squares are too small for a phone at the back of a room. */
  const DENSE_FROM = 600;

  const { link }: { link: string } = $props();
  let picture = $state<HTMLElement>();

  const code = $derived(
    link.length > MAX_CHARACTERS ? null : encode(link, { ecc: 'L', border: 4 }),
  );
  const squares = $derived(
    code?.data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))),
  );
</script>

{#if code && squares}
  <div class="picture" bind:this={picture}>
    <svg role="img" aria-label="QR code of the link" viewBox="0 0 {code.size} {code.size}">
      <path d={squares.join('')} />
    </svg>
  </div>
  <div class="below">
    <p class="muted">
      {link.length > DENSE_FROM
        ? 'It holds all the code, so it is dense: show it large.'
        : 'Point a phone’s camera at it.'}
    </p>
    {#if document.fullscreenEnabled}
      <button class="button" onclick={() => picture?.requestFullscreen().catch(console.warn)}>
        <Maximize />Full screen
      </button>
    {/if}
  </div>
{:else}
  <p class="empty">
    A QR code holds at most {count(MAX_CHARACTERS)} characters, and this link has
    {count(link.length)}.
  </p>
{/if}

<style>
  /* Black on white in either theme: not every camera reads an inverted code. */
  .picture {
    width: min(100%, max(14rem, 100dvh - 23rem));
    margin: auto;
    border-radius: var(--radius);
    background: #fff;
  }

  svg {
    display: block;
    width: 100%;
    height: 100%;
    fill: #000;
    shape-rendering: crispEdges;
  }

  .below {
    display: flex;
    gap: 0.8rem;
    align-items: center;
    justify-content: space-between;
  }

  .below p {
    margin: 0;
  }
</style>
