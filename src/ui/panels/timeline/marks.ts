/** How each kind of mark looks, on the lanes and in their legend. */
import type { TimelineView } from '../../../debugger';

export type TimelineMarkKind = TimelineView['marks'][number]['kind'];
type Shape =
  'dot' | 'ring' | 'diamond' | 'bar' | 'down' | 'up' | 'above' | 'square' | 'back' | 'cross';

export const MARK_STYLES: Record<
  TimelineMarkKind,
  { shape: Shape; colour: string; words: string; isHollow?: true }
> = {
  creation: { shape: 'ring', colour: '--muted', words: 'created', isHollow: true },
  exit: { shape: 'bar', colour: '--ink', words: 'finished' },
  save: { shape: 'square', colour: '--ink', words: 'save', isHollow: true },
  jump: { shape: 'back', colour: '--ink', words: 'jump' },
  output: { shape: 'dot', colour: '--ink', words: 'output' },
  'signal-raised': { shape: 'above', colour: '--warning', words: 'raised', isHollow: true },
  'signal-held': { shape: 'diamond', colour: '--warning', words: 'held by a mask', isHollow: true },
  'signal-delivered': { shape: 'down', colour: '--ink', words: 'delivered' },
  'client-arrived': { shape: 'above', colour: '--accent', words: 'client arrives' },
  'client-retried': { shape: 'above', colour: '--accent', words: 'client retries', isHollow: true },
  'client-dropped': { shape: 'down', colour: '--error', words: 'client dropped', isHollow: true },
  'client-refused': { shape: 'down', colour: '--error', words: 'client refused' },
  'lost-update': { shape: 'cross', colour: '--error', words: 'lost update' },
  error: { shape: 'diamond', colour: '--error', words: 'error' },
  warning: { shape: 'up', colour: '--warning', words: 'warning' },
  note: { shape: 'ring', colour: '--accent', words: 'note' },
};

/** Pairs of x and y, in radii. The other shapes are circles. */
export const CORNERS: Partial<Record<Shape, number[]>> = {
  diamond: [0, -1.3, 1.3, 0, 0, 1.3, -1.3, 0],
  bar: [-0.3, -1.4, 0.3, -1.4, 0.3, 1.4, -0.3, 1.4],
  // Apart, since a signal is usually raised and delivered in the same step.
  down: [-1, 0.3, 1, 0.3, 0, 1.8],
  above: [0, -1.8, 0.9, -0.4, -0.9, -0.4],
  up: [0, -1.3, 1.2, 0.9, -1.2, 0.9],
  square: [-0.8, -0.8, 0.8, -0.8, 0.8, 0.8, -0.8, 0.8],
  back: [-1.2, 0, 0.9, -1.2, 0.9, 1.2],
  // prettier-ignore
  cross: [0, -0.6, 0.9, -1.5, 1.5, -0.9, 0.6, 0, 1.5, 0.9, 0.9, 1.5, 0, 0.6, -0.9, 1.5, -1.5, 0.9, -0.6, 0, -1.5, -0.9, -0.9, -1.5],
};

/** As a share of a lane's height. */
export const radiusOf = (shape: Shape): number => (shape === 'dot' ? 0.13 : 0.22);
