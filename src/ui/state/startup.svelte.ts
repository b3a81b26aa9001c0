/** The first result comes first. The editor and the compiler, which are large, load behind it. */
import { builder } from './builder.svelte';
import { layout } from './layout.svelte';
import { workspace } from './workspace.svelte';

/** A run that never ends must not delay them for ever. */
const MAX_WAIT_MS = 1500;

/** The browser's Save-Data setting. Only Chromium tells it to a page. */
export const savesData =
  (navigator as { connection?: { saveData?: boolean } }).connection?.saveData === true;

/** A link that is still being read or compiled gets more time. */
async function longEnough(): Promise<void> {
  do await new Promise((resolve) => setTimeout(resolve, MAX_WAIT_MS));
  while (workspace.generation === 0 || builder.isBusy);
}

class Startup {
  isOver = $state(false);

  /** A link with a project in it will need the compiler, so the download starts at once. */
  beforeDrawing(): void {
    if (/[#&]project=/.test(location.hash)) builder.fetchEarly();
  }

  after(opening: Promise<void>): void {
    void Promise.race([opening, longEnough()]).finally(() => {
      this.isOver = true;
      // A course page may embed several. They fetch the compiler only when someone edits.
      if (!layout.isEmbedded && !savesData) void builder.prepare();
    });
  }
}

export const startup = new Startup();
