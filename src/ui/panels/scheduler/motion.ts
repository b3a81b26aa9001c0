/** A card glides from the place that it leaves to the place that receives the same key. */
import { flip, type AnimationConfig } from 'svelte/animate';
import { prefersReducedMotion } from 'svelte/motion';
import { crossfade, type TransitionConfig } from 'svelte/transition';
import { preferences } from '../../state/preferences.svelte';
import { runner } from '../../state/runner.svelte';

const MAX_ANIMATED = 40;
const MS_TO_MOVE = 280;

function duration(): number {
  const isCrowded = (runner.moment?.stacks.length ?? 0) > MAX_ANIMATED;
  if (prefersReducedMotion.current || runner.frame?.isRunning || isCrowded) return 0;
  return runner.isPlaying ? Math.min(MS_TO_MOVE, 800 / preferences.pace) : MS_TO_MOVE;
}

const [send, take] = crossfade({ duration });
type Crossing = (node: HTMLElement, params: { key: string }) => () => TransitionConfig;

// Svelte's own functions measure the card even for no duration, which slows every frame of a run.
const STILL = (): TransitionConfig => ({});

export const receive: Crossing = (node, params) => (duration() > 0 ? take(node, params) : STILL);

/** A card that leaves gives up its place at once, so that the others move up as it goes. */
export const leave: Crossing = (node, params) => {
  if (duration() === 0) return STILL;
  node.style.cssText = `position: absolute; left: ${node.offsetLeft}px; top: ${node.offsetTop}px`;
  return send(node, params);
};

export const moveUp = (node: Element, places: { from: DOMRect; to: DOMRect }): AnimationConfig =>
  duration() > 0 ? flip(node, places, { duration }) : {};
