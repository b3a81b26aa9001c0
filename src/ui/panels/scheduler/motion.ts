/** A card glides from the place that it leaves to the place that receives the same key. */
import { prefersReducedMotion } from 'svelte/motion';
import { crossfade } from 'svelte/transition';
import { preferences } from '../../state/preferences.svelte';
import { runner } from '../../state/runner.svelte';

const MAX_ANIMATED = 40;
const MS_TO_MOVE = 280;

export function duration(): number {
  const isCrowded = (runner.moment?.stacks.length ?? 0) > MAX_ANIMATED;
  if (prefersReducedMotion.current || runner.frame?.isRunning || isCrowded) return 0;
  return runner.isPlaying ? Math.min(MS_TO_MOVE, 800 / preferences.pace) : MS_TO_MOVE;
}

const [send, receive] = crossfade({ duration });
export { receive };

/** A card that leaves gives up its place at once, so that the others move up as it goes. */
export function leave(node: HTMLElement, params: { key: string }): ReturnType<typeof send> {
  if (duration() > 0)
    node.style.cssText = `position: absolute; left: ${node.offsetLeft}px; top: ${node.offsetTop}px`;
  return send(node, params);
}
