/** Whether the browser has promised to keep what is stored. Otherwise it may clear it unasked. */
import { dialogs } from '../state/dialogs.svelte';
import { notices } from '../state/notices.svelte';
import { remembered } from '../state/preferences.svelte';

const WARNED = 'warned-of-clearing';

export const openBackup = (): Promise<void> => dialogs.open(import('./BackupDialog.svelte'));

class Durability {
  /** Null until the browser has answered. */
  isPersistent = $state<boolean | null>(null);
  #hasAsked = false;

  constructor() {
    // A page that is served over plain HTTP has no navigator.storage.
    void Promise.resolve(navigator.storage?.persisted?.())
      .catch(() => false)
      .then((answer) => (this.isPersistent ??= Boolean(answer)));
  }

  /** Call when there is something to keep, since Firefox puts the question to the user. */
  async request(): Promise<void> {
    if (this.#hasAsked) return;
    this.#hasAsked = true;
    this.isPersistent = Boolean(await navigator.storage?.persist?.().catch(() => false));
    // Other browsers clear storage only when the disk is full, which needs no interruption.
    const isWebKit = navigator.vendor.startsWith('Apple');
    if (this.isPersistent || !isWebKit || remembered.getItem(WARNED)) return;
    remembered.setItem(WARNED, 'yes');
    notices.info('This browser may clear your saved work after seven days without a visit.', {
      label: 'Back up',
      run: openBackup,
    });
  }
}

export const durability = new Durability();
