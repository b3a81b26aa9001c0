<script lang="ts">
  import Maximize from '@lucide/svelte/icons/move-horizontal';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { count, duration } from '../../../format';
  import { runner } from '../../state/runner.svelte';
  import Lanes from './Lanes.svelte';
  import { Viewport } from './viewport.svelte';

  const viewport = new Viewport();
  const { moment } = $derived(runner);
  const zoom = (factor: number): void =>
    viewport.zoom(factor, Math.max(0, Math.min(1, viewport.fractionOf(moment?.step ?? 0))));
</script>

<section class="card" aria-label="Timeline">
  <div class="top">
    <p
      class="narration"
      role="status"
      aria-label="Narration"
      aria-busy={runner.frame?.isRunning && moment?.awaited.length === 0}
      title={moment?.narration}
    >
      {moment?.narration ?? ''}
    </p>
    {#if moment}
      <p class="position">
        step <b>{count(moment.step)}</b> of {count(moment.lastStep)}
        <span>· {duration(moment.time)}</span>
      </p>
      <div class="zoom">
        <button
          class="button quiet small"
          aria-label="Zoom out"
          title="Zoom out"
          disabled={!viewport.isZoomed}
          onclick={() => zoom(0.5)}
        >
          <ZoomOut />
        </button>
        <button
          class="button quiet small"
          aria-label="Zoom in"
          title="Zoom in"
          onclick={() => zoom(2)}
        >
          <ZoomIn />
        </button>
        <button
          class="button quiet small"
          aria-label="Show it all"
          title="Show it all"
          disabled={!viewport.isZoomed}
          onclick={() => viewport.showAll()}
        >
          <Maximize />
        </button>
      </div>
    {/if}
  </div>
  {#if moment}
    <Lanes {moment} {viewport} {zoom} />
  {:else}
    <p class="empty">Each context gets a lane here. Drag along it to move through the run.</p>
  {/if}
</section>

<style>
  section {
    container-type: inline-size;
  }

  .top {
    display: flex;
    flex: none;
    gap: 0.8rem;
    align-items: center;
    min-height: 2.9rem;
    padding: 0 0.4rem 0 0.8rem;
  }

  .top p {
    margin: 0;
  }

  .narration {
    display: -webkit-box;
    flex: 1;
    overflow: hidden;
    font-size: 1.05rem;
    font-weight: 500;
    line-height: 1.2;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }

  .position {
    color: var(--muted);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  b {
    color: var(--ink);
  }

  .zoom {
    display: flex;
  }

  @container (width < 50rem) {
    .top {
      flex-wrap: wrap;
      gap: 0;
      justify-content: space-between;
      padding-top: 0.4rem;
    }

    .narration {
      flex-basis: 100%;
      font-size: 1rem;
    }
  }
</style>
