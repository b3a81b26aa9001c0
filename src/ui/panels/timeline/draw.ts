/** Paints the lanes: each context's turns and waits, and marks for what happened in them. */
import type { TimelineView } from '../../../debugger';
import { taskClass } from '../../task-colour';
import { CORNERS, MARK_STYLES, radiusOf } from './marks';

/** Room at each end, so that a mark on the first or last step is whole. */
export const INSET = 8;

/** A wait in which no step passes still gets this much. */
export const WAIT_PIXELS = 10;

export function draw(
  canvas: HTMLCanvasElement,
  view: TimelineView,
  width: number,
  laneHeight: number,
): void {
  const { lanes, turns, from, to } = view;
  const scale = Math.min(devicePixelRatio, 2);
  canvas.width = width * scale;
  canvas.height = lanes.length * laneHeight * scale;
  const pen = canvas.getContext('2d')!;
  pen.scale(scale, scale);
  const style = getComputedStyle(canvas);
  const known = new Map<string, string>();
  const colour = (name: string): string =>
    known.get(name) ?? known.set(name, style.getPropertyValue(name)).get(name)!;
  const x = (step: number): number => INSET + ((step - from) / (to - from)) * (width - 2 * INSET);
  const middle = (lane: number): number => (lane + 0.5) * laneHeight;

  pen.fillStyle = colour('--line');
  lanes.forEach((_, lane) => pen.fillRect(0, Math.floor(middle(lane)), width, 1));
  const height = laneHeight * 0.68;
  for (let index = 0; index < turns.length; index += 3) {
    const lane = turns[index]!;
    const left = Math.max(0, x(turns[index + 1]!));
    pen.fillStyle = colour(`--${taskClass(lanes[lane]!.id)}`);
    pen.fillRect(
      left,
      middle(lane) - height / 2,
      Math.max(1.5, Math.min(width, x(turns[index + 2]!)) - left),
      height,
    );
  }

  for (const { lane, from: first, to: last } of view.waits) {
    const [left, right] = [
      Math.max(-WAIT_PIXELS, x(first)),
      Math.min(width + WAIT_PIXELS, x(last)),
    ];
    const length = Math.max(WAIT_PIXELS, right - left);
    const box = [
      (left + right - length) / 2,
      middle(lane) - height / 4,
      length,
      height / 2,
    ] as const;
    pen.fillStyle = colour('--surface');
    pen.strokeStyle = colour(`--${taskClass(lanes[lane]!.id)}`);
    pen.setLineDash([3, 2]);
    pen.fillRect(...box);
    pen.strokeRect(...box);
  }
  pen.setLineDash([]);

  pen.lineJoin = 'round';
  for (const { kind, lane, step } of view.marks) {
    const { shape, colour: name, isHollow } = MARK_STYLES[kind];
    const size = laneHeight * radiusOf(shape);
    const corners = CORNERS[shape];
    pen.beginPath();
    if (!corners) pen.arc(x(step), middle(lane), size, 0, 2 * Math.PI);
    else
      for (let at = 0; at < corners.length; at += 2)
        pen.lineTo(x(step) + corners[at]! * size, middle(lane) + corners[at + 1]! * size);
    pen.closePath();
    pen.lineWidth = 2.5;
    pen.strokeStyle = colour(isHollow ? name : '--surface');
    pen.fillStyle = colour(isHollow ? '--surface' : name);
    pen.stroke();
    pen.fill();
  }
}
