<!-- @component Notices, under the header. Each goes away after it has been in view for a while. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { dialogs } from '../state/dialogs.svelte';
  import { layout } from '../state/layout.svelte';
  import { msShown, notices, type Notice } from '../state/notices.svelte';

  const TICK_MS = 500;

  /** Time does not count in a hidden tab, behind a dialog, or while the user points at it. */
  function expire(notice: Notice, element: HTMLElement): () => void {
    let left = msShown(notice);
    const timer = setInterval(() => {
      const isHeld = document.hidden || dialogs.current || element.matches(':hover, :focus-within');
      if (!isHeld && (left -= TICK_MS) <= 0) notices.dismiss(notice);
    }, TICK_MS);
    return () => clearInterval(timer);
  }
</script>

<aside aria-label="Notices" aria-live="polite" class:pushes={layout.covering === 'timeline'}>
  {#each notices.list as notice (notice)}
    <div
      class={['notice', notice.kind]}
      role={notice.kind === 'error' ? 'alert' : 'status'}
      {@attach (element) => expire(notice, element)}
    >
      <p>{notice.text}</p>
      {#if notice.action}
        <button
          class="button small"
          onclick={() => (notice.action?.run(), notices.dismiss(notice))}
        >
          {notice.action.label}
        </button>
      {/if}
      <button
        class="button quiet small"
        aria-label="Dismiss"
        onclick={() => notices.dismiss(notice)}
      >
        <X />
      </button>
    </div>
  {/each}
</aside>

<style>
  aside {
    z-index: 15;
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 0.4rem;
    align-self: center;
    height: 0;
    max-width: min(44rem, 100vw - 1rem);
  }

  /* They lie over the top of the page, unless the timeline is there. */
  .pushes {
    height: auto;
  }

  .notice {
    display: flex;
    gap: 0.6rem;
    align-items: center;
    padding: 0.4rem 0.4rem 0.4rem 1rem;
    border: 1px solid var(--line);
    border-left: 4px solid var(--accent);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
  }

  .error {
    border-left-color: var(--error);
  }

  p {
    flex: 1;
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
