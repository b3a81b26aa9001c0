/** The stretch of steps that the timeline shows. */
import { runner } from '../../state/runner.svelte';

const MIN_STEPS = 8;

export class Viewport {
  /** Null shows the whole run, however it grows. */
  #zoomed = $state.raw<{ from: number; span: number } | null>(null);

  readonly total = $derived(Math.max(1, runner.moment?.lastStep ?? 1));
  readonly span = $derived(Math.min(this.total, this.#zoomed?.span ?? Infinity));
  readonly from = $derived(Math.max(0, Math.min(this.total - this.span, this.#zoomed?.from ?? 0)));
  readonly isZoomed = $derived(this.span < this.total);

  stepAt(fraction: number): number {
    return Math.max(0, Math.min(this.total, Math.round(this.from + fraction * this.span)));
  }

  fractionOf(step: number): number {
    return (step - this.from) / this.span;
  }

  /** Keeps what is at `fraction` of the width in its place. */
  zoom(factor: number, fraction: number): void {
    const span = Math.max(MIN_STEPS, this.span / factor);
    this.#zoomed =
      span >= this.total ? null : { from: this.from + fraction * (this.span - span), span };
  }

  pan(fraction: number): void {
    if (this.isZoomed) this.#zoomed = { from: this.from + fraction * this.span, span: this.span };
  }

  showAll(): void {
    this.#zoomed = null;
  }

  bringIntoView(step: number): void {
    const fraction = this.fractionOf(step);
    if (fraction < 0 || fraction > 1) this.pan(fraction - 0.5);
  }
}
