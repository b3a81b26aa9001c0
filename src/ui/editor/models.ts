/** A Monaco model for each file, so that each keeps its undo history and its place. */
import type { SourceFile } from '../../project';
import { fileKind } from '../../project/file-kinds';
import { languageOf } from './languages';
import { monaco } from './monaco';

interface OpenModel {
  model: monaco.editor.ITextModel;
  view: monaco.editor.ICodeEditorViewState | null;
}

export class FileModels {
  readonly #editor: monaco.editor.IStandaloneCodeEditor;
  readonly #onTyped: (path: string, text: string) => void;
  readonly #entries = new Map<string, OpenModel>();
  #shown: OpenModel | null = null;
  #generation = -1;
  #isSyncing = false;

  constructor(
    editor: monaco.editor.IStandaloneCodeEditor,
    onTyped: (path: string, text: string) => void,
  ) {
    this.#editor = editor;
    this.#onTyped = onTyped;
  }

  /** A new `generation` is another project, whose files only share their names with these. */
  show({ path, text }: SourceFile, generation: number): monaco.editor.ITextModel {
    if (generation !== this.#generation) this.clear();
    this.#generation = generation;
    const entry = this.#entries.get(path) ?? this.#create(path, text);
    if (entry !== this.#shown) {
      if (this.#shown) this.#shown.view = this.#editor.saveViewState();
      this.#editor.setModel(entry.model);
      this.#editor.restoreViewState(entry.view);
      this.#shown = entry;
    }
    const { model } = entry;
    if (model.getValue() !== text.replace(/\r\n?/g, '\n')) {
      // A change from outside, such as a one-click fix. As an edit, it can be undone.
      this.#isSyncing = true;
      model.pushStackElement();
      model.pushEditOperations([], [{ range: model.getFullModelRange(), text }], () => null);
      this.#isSyncing = false;
    }
    return model;
  }

  clear(): void {
    for (const { model } of this.#entries.values()) model.dispose();
    this.#entries.clear();
    this.#shown = null;
  }

  #create(path: string, text: string): OpenModel {
    const model = monaco.editor.createModel(text, languageOf(path));
    if (fileKind(path) === 'makefile') model.updateOptions({ insertSpaces: false });
    model.setEOL(monaco.editor.EndOfLineSequence.LF);
    model.onDidChangeContent(() => this.#isSyncing || this.#onTyped(path, model.getValue()));
    this.#entries.set(path, { model, view: null });
    return this.#entries.get(path)!;
  }
}
