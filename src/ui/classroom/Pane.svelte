<!--
  @component The frame of the column beside the editor, which folds away to a strip. On a phone it
  and the code take turns to fill the screen.
-->
<script lang="ts">
  import PanelLeftClose from '@lucide/svelte/icons/panel-left-close';
  import PanelLeftOpen from '@lucide/svelte/icons/panel-left-open';
  import type { Snippet } from 'svelte';
  import { layout } from '../state/layout.svelte';
  import { sidePane } from './side-pane.svelte';

  interface Props {
    label: string;
    caption: string;
    title: string;
    children: Snippet;
    /** Stays in view under what scrolls. */
    footer: Snippet;
  }

  const { label, caption, title, children, footer }: Props = $props();
  const isFolded = $derived(layout.isNarrow ? !layout.isLessonInFront : sidePane.isFolded);
  const action = $derived(`${isFolded ? 'Unfold' : 'Fold away'} the ${label.toLowerCase()}`);
</script>

<section aria-label={label} class:isFolded>
  {#if layout.isNarrow}
    <div class="switch" role="group" aria-label="View">
      <button aria-pressed={!isFolded} onclick={() => (layout.isLessonInFront = true)}>
        {label}
      </button>
      <button aria-pressed={isFolded} onclick={() => (layout.isLessonInFront = false)}>
        Code and panels
      </button>
    </div>
  {:else}
    <div class="top">
      <p class="caption">{isFolded ? title : caption}</p>
      <button
        class="button quiet small"
        aria-label={action}
        aria-expanded={!isFolded}
        title={action}
        onclick={() => (sidePane.isFolded = !isFolded)}
      >
        {#if isFolded}<PanelLeftOpen />{:else}<PanelLeftClose />{/if}
      </button>
    </div>
  {/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div class="body" tabindex="0">
    {#if layout.isNarrow}<p class="caption">{caption}</p>{/if}
    <h2>{title}</h2>
    {@render children()}
  </div>
  <div class="footer">{@render footer()}</div>
</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(17rem, 24vw, 30rem);
    min-height: 0;
    margin: 0 0 0.6rem 0.6rem;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 0.7rem;
    background: var(--surface);
  }

  .top {
    display: flex;
    flex: none;
    gap: 0.5rem;
    align-items: center;
    justify-content: space-between;
    min-height: 2.2rem;
    padding: 0 0.3rem 0 1rem;
    border-bottom: 1px solid var(--line);
  }

  .switch {
    display: flex;
    flex: none;
    padding: 0.2rem;
    font-size: 1rem;
  }

  .switch button {
    flex: 1;
    height: 2.1rem;
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 500;
  }

  .switch [aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--ink);
    font-weight: 600;
  }

  .caption {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .body {
    position: relative;
    flex: 1;
    padding: 0.9rem 1rem;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }

  h2 {
    margin: 0;
    font-size: 1.3rem;
    line-height: 1.25;
    letter-spacing: -0.01em;
  }

  .footer {
    display: flex;
    flex-wrap: wrap;
    gap: 0.4rem;
    align-items: center;
    padding: 0.6rem;
    border-top: 1px solid var(--line);
  }

  .footer > :global(.primary) {
    flex: 1;
  }

  .isFolded :is(.body, .footer) {
    display: none;
  }

  .isFolded .top {
    border: 0;
  }

  @media (width > 760px) {
    .isFolded {
      width: auto;
    }

    .isFolded .top {
      flex: 0 1 auto;
      flex-direction: column-reverse;
      padding: 0.25rem;
    }

    .isFolded .caption {
      writing-mode: vertical-rl;
    }
  }

  @media (max-width: 760px) {
    section {
      width: auto;
      margin: 0 0.4rem 0.4rem;
    }

    section:not(.isFolded) {
      flex: 1;
      font-size: 1.1rem;
    }

    section:not(.isFolded) + :global(div) {
      display: none;
    }
  }
</style>
