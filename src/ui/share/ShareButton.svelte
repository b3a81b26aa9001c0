<!-- @component Share or, in an embedded page, the way to the full playground. -->
<script lang="ts">
  import ExternalLink from '@lucide/svelte/icons/external-link';
  import Share from '@lucide/svelte/icons/share-2';
  import { dialogs } from '../state/dialogs.svelte';
  import { layout } from '../state/layout.svelte';
  import { runner } from '../state/runner.svelte';
  import { reportErrors } from '../report-errors';
  import { capture } from './capture';

  function share(): void {
    const isPaused = !runner.isRunning && !runner.moment?.ending;
    void dialogs.open(import('./ShareDialog.svelte'), { now: capture(), isPaused });
  }

  async function openInFull(): Promise<void> {
    const now = capture();
    const { linkTo } = await import('./link-to');
    open(linkTo(now), '_blank', 'noopener');
  }
</script>

{#if layout.isEmbedded}
  <button
    class="button"
    title="In a new tab, at this step"
    onclick={() => reportErrors(openInFull)}
  >
    <ExternalLink />Open in the playground
  </button>
{:else}
  <button class="button" onclick={share}>
    <Share /><span>Share</span>
  </button>
{/if}

<style>
  @container header (width < 93rem) {
    span {
      position: absolute;
      clip-path: inset(50%);
      right: 0;
    }
  }
</style>
