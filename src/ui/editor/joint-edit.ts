/** One change to several files. Monaco undoes each file alone, so here the others follow. */
import type { Model } from './models';
import type { monaco } from './monaco';

export type Replacement = { range: monaco.IRange; text: string };

class Part {
  readonly model: Model;
  readonly #texts: { before: string[]; after: string[] };
  /** Where the replacements are, however the text around them changes. */
  readonly #marks: string[];
  /** The model's versions just before and just after the last change made here. */
  #versions = { before: 0, after: 0 };
  /** Whether that change made the edit, and did not take it back. */
  #madeEdit = true;
  isApplied = false;

  constructor(model: Model, replacements: Replacement[]) {
    this.model = model;
    const before = replacements.map(({ range }) => model.getValueInRange(range));
    this.#texts = { before, after: replacements.map(({ text }) => text) };
    this.#marks = model.deltaDecorations(
      [],
      replacements.map(({ range }) => ({ range, options: {} })),
    );
    this.set(true);
  }

  /** After an undo or a redo: whether the edit is in place, if that step was this edit. */
  stateAfter({ isUndoing, isRedoing }: monaco.editor.IModelContentChangedEvent): boolean | null {
    const version = this.model.getAlternativeVersionId();
    if (isUndoing && version === this.#versions.before) return !this.#madeEdit;
    return isRedoing && version === this.#versions.after ? this.#madeEdit : null;
  }

  set(isApplied: boolean): void {
    const { model } = this;
    if (model.isDisposed() || isApplied === this.isApplied) return;
    this.isApplied = isApplied;
    const version = model.getAlternativeVersionId();
    if (isApplied !== this.#madeEdit && version === this.#versions.after) return void model.undo();

    // A place that the user has changed since is left alone.
    const { before, after } = this.#texts;
    const [from, to] = isApplied ? [before, after] : [after, before];
    const edits = this.#marks.flatMap((mark, index) => {
      const range = model.getDecorationRange(mark);
      return range && model.getValueInRange(range) === from[index]
        ? { range, text: to[index]! }
        : [];
    });
    model.pushStackElement();
    model.pushEditOperations([], edits, () => null);
    model.pushStackElement();
    this.#versions = { before: version, after: model.getAlternativeVersionId() };
    this.#madeEdit = isApplied;
  }
}

/** Makes the change, and returns a function that takes it back. */
export function editJointly(changes: Map<Model, Replacement[]>): () => void {
  const parts = [...changes].map(([model, replacements]) => new Part(model, replacements));
  const setAll = (isApplied: boolean): void => parts.forEach((part) => part.set(isApplied));
  for (const part of parts) {
    part.model.onDidChangeContent((event) => {
      const state = part.stateAfter(event);
      if (state === null || state === part.isApplied) return;
      part.isApplied = state;
      // Not from within this model's own undo.
      queueMicrotask(() => setAll(state));
    });
  }
  return () => setAll(false);
}
