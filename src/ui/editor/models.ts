/** A Monaco model for each file, so that each keeps its undo history and its breakpoints. */
import type { SourceFile, SourceLine } from '../../project';
import { fileKind } from '../../project/file-kinds';
import { workspace } from '../state/workspace.svelte';
import { breakpointDecorations } from './decorations';
import { languageOf } from './languages';
import { monaco } from './monaco';

export type Model = monaco.editor.ITextModel;

interface Entry {
  model: Model;
  /** The file's text when the two were last known to agree. */
  text: string;
  breakpoints: string[];
}

export const pathOf = ({ uri }: { uri: monaco.Uri }): string => uri.path.slice(1);

class FileModels {
  readonly #entries = new Map<string, Entry>();
  #generation = -1;
  #isSyncing = false;

  /** A new `generation` is another project, whose files only share their names with these. */
  sync(files: SourceFile[], generation: number): void {
    if (generation !== this.#generation) this.clear();
    this.#generation = generation;
    for (const [path, { model }] of this.#entries) {
      if (files.some((file) => file.path === path)) continue;
      model.dispose();
      this.#entries.delete(path);
    }
    for (const file of files) this.open(file);
  }

  get(path: string): Model | undefined {
    return this.#entries.get(path)?.model;
  }

  open({ path, text }: SourceFile): Model {
    const entry = this.#entries.get(path) ?? this.#create(path, text);
    const { model } = entry;
    if (entry.text !== text && model.getValue() !== text.replace(/\r\n?/g, '\n')) {
      // A change from outside, such as a one-click fix. As an edit, it can be undone.
      this.#isSyncing = true;
      model.pushStackElement();
      model.pushEditOperations([], [{ range: model.getFullModelRange(), text }], () => null);
      this.#isSyncing = false;
    }
    entry.text = text;
    return model;
  }

  showBreakpoints(breakpoints: SourceLine[]): void {
    for (const [path, entry] of this.#entries) {
      const lines = breakpoints.filter(({ file }) => file === path).map(({ line }) => line);
      entry.breakpoints = entry.model.deltaDecorations(
        entry.breakpoints,
        breakpointDecorations(lines),
      );
    }
  }

  clear(): void {
    for (const { model } of this.#entries.values()) model.dispose();
    this.#entries.clear();
  }

  #create(path: string, text: string): Entry {
    const uri = monaco.Uri.from({ scheme: 'project', path: `/${path}` });
    const model = monaco.editor.createModel(text, languageOf(path), uri);
    if (fileKind(path) === 'makefile') model.updateOptions({ insertSpaces: false });
    model.setEOL(monaco.editor.EndOfLineSequence.LF);
    const entry: Entry = { model, text, breakpoints: [] };
    model.onDidChangeContent(() => this.#isSyncing || this.#onEdited(path, entry));
    this.#entries.set(path, entry);
    return entry;
  }

  /** Breakpoints stay with their lines as those move. */
  #onEdited(path: string, entry: Entry): void {
    const { model, breakpoints } = entry;
    const lines = new Set(
      breakpoints.flatMap((id) => model.getDecorationRange(id)?.startLineNumber ?? []),
    );
    const others = workspace.project.breakpoints.filter(({ file }) => file !== path);
    workspace.setText(path, (entry.text = model.getValue()));
    if (lines.size > 0)
      workspace.update({
        breakpoints: [...others, ...[...lines].map((line) => ({ file: path, line }))],
      });
  }
}

export const models = new FileModels();
