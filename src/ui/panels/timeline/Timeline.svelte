<script lang="ts">
  import Maximize from '@lucide/svelte/icons/move-horizontal';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { count, duration } from '../../../format';
  import Enlarge from '../../shell/Enlarge.svelte';
  import { runner } from '../../state/runner.svelte';
  import Lanes from './Lanes.svelte';
  import Narration from './Narration.svelte';
  import { Viewport } from './viewport.svelte';

  const viewport = new Viewport();
  const { moment } = $derived(runner);
  const zoom = (factor: number): void =>
    viewport.zoom(factor, Math.max(0, Math.min(1, viewport.fractionOf(moment?.step ?? 0))));
</script>

<section class="card" aria-label="Timeline">
  <div class="top">
    <Narration />
    {#if moment}
      <p class="position">
        step <b>{count(moment.step)}</b> of {count(moment.lastStep)}
        <span>at {duration(moment.time)}</span>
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
        <Enlarge area="timeline" name="the timeline" />
      </div>
    {/if}
  </div>
  {#if moment}
    <div class={['lanes', { 'out-of-date': runner.isOutOfDate }]}>
      <Lanes {moment} {viewport} {zoom} />
    </div>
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
    gap: 0.6rem;
    align-items: center;
    min-height: 2.9rem;
    padding: 0 0.15rem 0 0.8rem;
  }

  .top p {
    margin: 0;
  }

  .position {
    color: var(--muted);
    font-variant-numeric: tabular-nums;
    line-height: 1.15;
    text-align: right;
    white-space: nowrap;
  }

  .position span {
    display: block;
    font-size: var(--small);
  }

  b {
    color: var(--ink);
  }

  .zoom {
    display: flex;
  }

  .lanes {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  .empty {
    padding-block: 0 0.8rem;
  }

  @container (width < 40rem) {
    .top {
      flex-wrap: wrap;
      gap: 0;
      padding-top: 0.4rem;
    }

    .position {
      flex: 1;
      text-align: left;
    }

    .position span {
      display: inline;
    }
  }
</style>
