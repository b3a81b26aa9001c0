/** The one dialog that is open. Each is loaded when it is first asked for. */
import type { Component } from 'svelte';
import { messageOf } from '../message-of';
import { notices } from './notices.svelte';
import { workspace } from './workspace.svelte';

class Dialogs {
  // Each dialog has its own props, which `open` has checked.
  current = $state.raw<{
    component: Component<Record<string, unknown>>;
    props: Record<string, unknown>;
    /** Names the project that was open when the dialog was asked for. */
    generation: number;
  } | null>(null);

  async open<Props extends Record<string, unknown>>(
    loading: Promise<{ default: Component<Props> }>,
    props?: Props,
  ): Promise<void> {
    const { generation } = workspace;
    try {
      const component = (await loading).default as Component<Record<string, unknown>>;
      this.current = { component, props: props ?? {}, generation };
    } catch (error) {
      notices.error(`That part of the page could not be loaded: ${messageOf(error)}`);
    }
  }

  close(): void {
    this.current = null;
  }
}

export const dialogs = new Dialogs();
