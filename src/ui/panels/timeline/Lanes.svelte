<!-- @component The lanes. Drag to scrub, Shift-drag to pan, the wheel to zoom. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Moment, TimelineView } from '../../../debugger';
  import { count, duration } from '../../../format';
  import TaskName from '../../parts/TaskName.svelte';
  import { preferences } from '../../state/preferences.svelte';
  import { runner } from '../../state/runner.svelte';
  import { INSET, WAIT_PIXELS, draw } from './draw';
  import Legend from './Legend.svelte';
  import { MARK_STYLES } from './marks';
  import type { Viewport } from './viewport.svelte';

  interface Props {
    moment: Moment;
    viewport: Viewport;
    zoom(factor: number): void;
  }

  const { moment, viewport, zoom }: Props = $props();

  const LANE_PIXELS = { least: 14, most: 32 };
  const LEGEND_PIXELS = 18;

  let view = $state.raw<TimelineView | null>(null);
  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let height = $state(0);
  let hint = $state('');
  let isDragging = $state(false);
  let scroller: HTMLElement;
  let lastX = 0;
  let requests = 0;

  const lanes = $derived(view?.lanes ?? []);
  const step = $derived(moment.step);
  const laneHeight = $derived.by(() => {
    const scale = preferences.isPresenting ? 1.35 : 1;
    const fitting = Math.floor((height / scale - LEGEND_PIXELS) / Math.max(1, lanes.length));
    return scale * Math.max(LANE_PIXELS.least, Math.min(LANE_PIXELS.most, fitting));
  });
  const labels = $derived(moment.stacks.map(({ name }) => name).join());
  /** Changes when the recording may have. Scrubbing alone needs no new picture. */
  const recorded = $derived(
    `${moment.lastStep} ${runner.frame?.inputs.length} ${moment.step === moment.lastStep && moment.time} ${labels}`,
  );

  $effect(() => {
    const window = {
      from: viewport.from,
      to: viewport.from + viewport.span,
      pixels: width - 2 * INSET,
    };
    if (!recorded || !runner.loaded || window.pixels <= 0) return;
    const request = ++requests;
    void runner
      .ask((controller) => controller.timeline(window))
      .then((answer) => request === requests && (view = answer));
  });

  $effect(() => {
    void preferences.isDark; // The colours are read from the theme.
    if (view) draw(canvas, view, width, laneHeight);
  });

  $effect(() => {
    const shown = step;
    untrack(() => viewport.bringIntoView(shown));
  });

  // With more lanes than fit, the running one is kept in sight, except under a dragging pointer.
  $effect(() => {
    const top = lanes.findIndex(({ id }) => id === moment.running) * laneHeight;
    if (top < 0 || isDragging || runner.frame?.isRunning) return;
    const { scrollTop, clientHeight } = scroller;
    if (top < scrollTop || top + laneHeight > scrollTop + clientHeight)
      scroller.scrollTop = top - clientHeight / 2;
  });

  const fractionAt = (event: MouseEvent): number =>
    (event.clientX - canvas.getBoundingClientRect().left - INSET) / (width - 2 * INSET);

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    isDragging = true;
    lastX = event.clientX;
    onpointermove(event);
  }

  function onpointermove(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const fraction = fractionAt(event);
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) hint = describe(event, fraction);
    else if (event.shiftKey || event.buttons === 4) viewport.pan((lastX - event.clientX) / width);
    else void runner.seek(viewport.stepAt(Math.max(0, Math.min(1, fraction))));
    lastX = event.clientX;
  }

  function describe(event: PointerEvent, fraction: number): string {
    const lane = Math.floor((event.clientY - canvas.getBoundingClientRect().top) / laneHeight);
    const near =
      view?.marks.filter(
        (mark) =>
          mark.lane === lane && Math.abs(viewport.fractionOf(mark.step) - fraction) * width < 6,
      ) ?? [];
    const lines = near
      .slice(0, 4)
      .map(({ kind, text, step }) => `step ${count(step)}: ${text} ${MARK_STYLES[kind].words}`);
    const pixelsTo = (step: number): number => (viewport.fractionOf(step) - fraction) * width;
    const wait = view?.waits.find(
      (each) =>
        each.lane === lane &&
        pixelsTo(each.from) < WAIT_PIXELS / 2 &&
        pixelsTo(each.to) > -WAIT_PIXELS / 2,
    );
    if (wait) lines.push(`step ${count(wait.from)}: waits for ${duration(wait.time)}`);
    return lines.join('\n') || 'Drag to move through the run. Scroll to zoom, Shift-drag to pan.';
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
      viewport.pan((event.deltaX || event.deltaY) / width);
    else viewport.zoom(2 ** (-event.deltaY / 200), fractionAt(event));
  }

  function onkeydown(event: KeyboardEvent): void {
    const actions: Record<string, () => unknown> = {
      ArrowLeft: () => (event.shiftKey ? viewport.pan(-0.2) : runner.move('step-back')),
      ArrowRight: () => (event.shiftKey ? viewport.pan(0.2) : runner.move('step')),
      PageUp: () => runner.move('previous-switch'),
      PageDown: () => runner.move('next-switch'),
      Home: () => runner.seek(0),
      End: () => runner.seek(moment.lastStep),
      '+': () => zoom(2),
      '=': () => zoom(2),
      '-': () => zoom(0.5),
      '0': () => viewport.showAll(),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
</script>

<div class="lanes" bind:this={scroller} bind:clientHeight={height}>
  <ul aria-label="Lanes" style:line-height="{laneHeight}px">
    {#each lanes as { id, name, thread }, index (id)}
      <li class:starts-thread={index > 0 && thread !== lanes[index - 1]?.thread}>
        <TaskName {id} {name} />
      </li>
    {/each}
    {#if view?.lanesOmitted}<li class="muted">{count(view.lanesOmitted)} more</li>{/if}
  </ul>
  <div
    class="track"
    role="slider"
    tabindex="0"
    aria-label="Position"
    aria-valuemin={0}
    aria-valuemax={moment.lastStep}
    aria-valuenow={step}
    aria-valuetext="step {count(step)} of {count(moment.lastStep)}"
    title={hint}
    bind:clientWidth={width}
    {onpointerdown}
    {onpointermove}
    onlostpointercapture={() => (isDragging = false)}
    {onwheel}
    {onkeydown}
  >
    <canvas bind:this={canvas} style:height="{lanes.length * laneHeight}px"></canvas>
    <div
      class="future"
      style:left="calc({INSET}px + (100% - {2 * INSET}px) * {Math.max(
        -0.1,
        Math.min(1.1, viewport.fractionOf(step)),
      )})"
    ></div>
  </div>
  <Legend marks={view?.marks ?? []} waits={view?.waits ?? []} />
</div>

<style>
  .lanes {
    display: grid;
    flex: 1;
    grid-template: 1fr auto / min(7rem, 22%) minmax(0, 1fr);
    min-height: 0;
    padding: 0 0.4rem 0 0.8rem;
    overflow-y: auto;
  }

  ul {
    margin: 0;
    padding: 0;
    font-size: var(--small);
  }

  li {
    display: flex;
  }

  .starts-thread {
    box-shadow: 0 -1px var(--control-line);
  }

  .track {
    position: relative;
    overflow: clip;
    border-radius: 0.3rem;
    cursor: col-resize;
    touch-action: pan-y;
    user-select: none;
  }

  canvas {
    display: block;
    width: 100%;
  }

  /* Its edge is the playhead. What has not happened yet is paler. */
  .future {
    position: absolute;
    inset: 0;
    margin-left: -1px;
    border-left: 2px solid var(--ink);
    background: color-mix(in srgb, var(--surface) 55%, transparent);
  }
</style>
