/** How this person likes the page. Kept in the browser, and never part of a project. */
import { MediaQuery } from 'svelte/reactivity';

export type Theme = 'system' | 'light' | 'dark';

const PREFIX = 'ucontext-playground/';

/** A browser may deny storage altogether, as it does to some embedded pages. */
export const remembered = {
  getItem(key: string): string | null {
    try {
      return localStorage.getItem(PREFIX + key);
    } catch {
      return null;
    }
  },
  setItem(key: string, value: string): void {
    try {
      localStorage.setItem(PREFIX + key, value);
    } catch {
      // The preference then lasts as long as the page.
    }
  },
};

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

class Preferences {
  theme = $state((remembered.getItem('theme') ?? 'system') as Theme);
  /** Large type, for a projector. */
  isPresenting = $state(remembered.getItem('presenting') === 'true');
  /** Of Play, in steps a second. */
  pace = $state(Number(remembered.getItem('pace')) || 3);
  entersLibrary = $state(remembered.getItem('enters-library') === 'true');
  readonly isDark = $derived(
    this.theme === 'dark' || (this.theme !== 'light' && systemIsDark.current),
  );

  /** In pixels: one rem. */
  get rootFontSize(): number {
    return this.isPresenting ? 18 : 13;
  }

  /** Call from an effect. */
  apply(): void {
    const root = document.documentElement;
    root.dataset.theme = this.isDark ? 'dark' : 'light';
    root.style.fontSize = `${this.rootFontSize}px`;
    root.toggleAttribute('data-presentation', this.isPresenting);
    remembered.setItem('theme', this.theme);
    remembered.setItem('presenting', String(this.isPresenting));
    remembered.setItem('pace', String(this.pace));
    remembered.setItem('enters-library', String(this.entersLibrary));
  }
}

export const preferences = new Preferences();
