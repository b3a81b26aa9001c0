/** The column beside the editor. It goes away when a project is opened without it. */
import type { Component } from 'svelte';
import { layout } from '../state/layout.svelte';
import { workspace } from '../state/workspace.svelte';

interface Content {
  // Each pane has its own props, which `show` has checked.
  component: Component<Record<string, unknown>>;
  props: Record<string, unknown>;
  generation: number;
}

class SidePane {
  isFolded = $state(false);
  #content = $state.raw<Content | null>(null);

  get current(): Content | null {
    return this.#content?.generation === workspace.generation ? this.#content : null;
  }

  /** Puts it beside the project that is open now. */
  show<Props extends Record<string, unknown>>(pane: Component<Props>, props: Props): void {
    const component = pane as Content['component'];
    // The same pane comes again with a solution or a failed run, and then the code is what to see.
    const before = this.#content?.props;
    layout.isLessonInFront = Object.keys(props).some((name) => props[name] !== before?.[name]);
    this.#content = { component, props, generation: workspace.generation };
  }
}

export const sidePane = new SidePane();
