/** When the rest of the site is fetched for working offline, and what the Project menu says of it. */
import type { MenuGroup } from '../parts/menu';
import { builder } from '../state/builder.svelte';
import { runner } from '../state/runner.svelte';
import { savesData, startup } from '../state/startup.svelte';

const IS_POSSIBLE = !import.meta.env.DEV && 'serviceWorker' in navigator;
const HEADINGS = {
  waiting: undefined,
  impossible: undefined,
  fetching: 'Downloading, to work offline…',
  ready: 'Ready to work offline',
};

class Offline {
  #state = $state<keyof typeof HEADINGS>(IS_POSSIBLE ? 'waiting' : 'impossible');

  readonly heading = $derived(HEADINGS[this.#state]);
  readonly items: MenuGroup['items'] = $derived(
    savesData && this.#state === 'waiting'
      ? [{ label: 'Download to work offline', detail: 'About 25 MB', run: () => this.#prepare() }]
      : [],
  );

  /** Call from an effect. It comes last of all, so that it competes with no first result. */
  prepareWhenQuiet(): void {
    if (this.#state !== 'waiting' || !startup.isOver || runner.isBuilding) return;
    const isInstalled = navigator.serviceWorker.controller !== null;
    if (isInstalled || (builder.toolchain.kind === 'ready' && !savesData)) void this.#prepare();
  }

  async #prepare(): Promise<void> {
    this.#state = 'fetching';
    const installing = import('./register').then(({ install }) => install());
    this.#state = (await installing.catch(console.warn)) ? 'ready' : 'impossible';
  }
}

export const offline = new Offline();
