/** The first example comes first. The editor and the compiler, which are large, load behind it. */
import { builder } from './builder.svelte';
import { layout } from './layout.svelte';

/** A link that needs the compiler, or a run that goes on and on, must not hold them up for ever. */
const MAX_WAIT_MS = 1500;

class Startup {
  isOver = $state(false);

  after(opening: Promise<void>): void {
    void Promise.race([
      opening,
      new Promise((resolve) => setTimeout(resolve, MAX_WAIT_MS)),
    ]).finally(() => {
      this.isOver = true;
      // A course page may embed several. They fetch the compiler only when someone edits.
      if (!layout.isEmbedded) void builder.prepare();
    });
  }
}

export const startup = new Startup();
