/** The project that is open, and the place in it that the editor shows. */
import { isReadableByProgram } from '../../project/file-kinds';
import {
  DEFAULT_SETTINGS,
  type Project,
  type SourceFile,
  type SourceLine,
} from '../../project/project';

export interface OpenOptions {
  exampleId?: string | null;
  lockedPaths?: string[];
  /** Something to step through but not to change or keep, such as a student's work. */
  isOnlyToRead?: boolean;
  /** Whoever opens a project is told of the user's changes to it, and keeps them. */
  onEdit?: (project: Project) => void;
}

class Workspace {
  /** Replaced on every change, never changed in place. */
  project = $state.raw<Project>({
    name: '',
    files: [],
    entry: null,
    settings: DEFAULT_SETTINGS,
    breakpoints: [],
  });
  /** The example that it was opened from, until it is changed. */
  exampleId = $state<string | null>(null);
  /** The example that it began as, whose advice stays in view through edits. */
  firstExampleId = $state<string | null>(null);
  /** Files that may be read but not changed, as an exercise can ask. */
  lockedPaths = $state.raw<string[]>([]);
  isOnlyToRead = $state(false);
  /** Why it may not run yet, as before a prediction is made. */
  hold = $state<string | null>(null);
  /** Built-in sources that have a tab. */
  libraryFiles = $state.raw<SourceFile[]>([]);
  /** The tests that a check has added to the run. They open in a tab as built-in sources do. */
  checkFiles: SourceFile[] = [];
  /** The run is on its way to what a check found, which the user did not ask to see in the editor. */
  isShowingCheck = false;
  activePath = $state('');
  /** A line to scroll to. A new object each time, so that asking twice works twice. */
  revealed = $state.raw<(SourceLine & { column?: number; takesFocus: boolean }) | null>(null);
  /** Counts the projects opened, so that the editor can drop the last one's undo history. */
  generation = $state(0);
  #onEdit: OpenOptions['onEdit'];

  readonly activeFile = $derived(
    [...this.project.files, ...this.libraryFiles].find(({ path }) => path === this.activePath),
  );
  readonly isReadOnly = $derived(!this.canEdit(this.activePath));

  open(project: Project, options: OpenOptions = {}): void {
    const { exampleId = null, isOnlyToRead = false, onEdit } = options;
    this.#onEdit = onEdit;
    const paths = project.files.map(({ path }) => path);
    const lockedPaths = isOnlyToRead ? paths : (options.lockedPaths ?? []);
    const editable = paths.filter((path) => !lockedPaths.includes(path));
    this.project = project;
    this.exampleId = this.firstExampleId = exampleId;
    this.lockedPaths = lockedPaths;
    this.isOnlyToRead = isOnlyToRead;
    this.hold = null;
    this.libraryFiles = [];
    this.activePath =
      editable.find((path) => path === (project.entry ?? 'main.c')) ??
      editable.find((path) => !isReadableByProgram(path)) ??
      editable[0] ??
      paths[0] ??
      '';
    this.revealed = null;
    this.generation++;
  }

  isOwn(path: string): boolean {
    return this.project.files.some((file) => file.path === path);
  }

  canEdit(path: string): boolean {
    return this.isOwn(path) && !this.lockedPaths.includes(path);
  }

  update(changes: Partial<Project>): void {
    const project = { ...this.project, ...changes };
    if (changes.files) delete project.usesOnlyC;
    this.project = project;
    this.exampleId = null;
    this.#onEdit?.(this.project);
  }

  setText(path: string, text: string): void {
    this.update({
      files: this.project.files.map((file) => (file.path === path ? { path, text } : file)),
    });
  }

  addFile(path: string, text = ''): void {
    this.update({ files: [...this.project.files, { path, text }] });
    this.closeLibraryFile(path);
    this.activePath = path;
  }

  renameFile(from: string, to: string): void {
    const { files, breakpoints, entry } = this.project;
    const renamed = (path: string): string => (path === from ? to : path);
    this.update({
      files: files.map(({ path, text }) => ({ path: renamed(path), text })),
      breakpoints: breakpoints.map(({ file, line }) => ({ file: renamed(file), line })),
      entry: entry && renamed(entry),
    });
    this.activePath = renamed(this.activePath);
  }

  removeFile(path: string): void {
    const { files, breakpoints, entry } = this.project;
    this.update({
      files: files.filter((file) => file.path !== path),
      breakpoints: breakpoints.filter(({ file }) => file !== path),
      entry: entry === path ? null : entry,
    });
    this.#leave(path);
  }

  /** Brings a file back as it was in an `earlier` version of this project. */
  restoreFile(path: string, earlier: Project): void {
    this.addFile(path, earlier.files.find((file) => file.path === path)?.text);
    const { breakpoints, entry } = this.project;
    this.update({
      breakpoints: [...breakpoints, ...earlier.breakpoints.filter(({ file }) => file === path)],
      entry: entry ?? (earlier.entry === path ? path : null),
    });
  }

  toggleBreakpoint({ file, line }: SourceLine): void {
    const { breakpoints } = this.project;
    const others = breakpoints.filter((other) => other.file !== file || other.line !== line);
    this.update({
      breakpoints: others.length < breakpoints.length ? others : [...breakpoints, { file, line }],
    });
  }

  /** Shows a line of the user's files or of the built-in sources. */
  async reveal(
    { file, line, column }: SourceLine & { column?: number },
    takesFocus = false,
  ): Promise<void> {
    const { generation } = this;
    if (!this.isOwn(file) && !this.libraryFiles.some(({ path }) => path === file)) {
      const { READABLE_FILES } = await import('../../content/libraries');
      const source = [...this.checkFiles, ...READABLE_FILES].find(({ path }) => path === file);
      if (!source || generation !== this.generation) return;
      this.libraryFiles = [...this.libraryFiles.filter((other) => other !== source), source];
    }
    this.activePath = file;
    this.revealed = { file, line, column, takesFocus };
  }

  closeLibraryFile(path: string): void {
    this.libraryFiles = this.libraryFiles.filter((file) => file.path !== path);
    this.#leave(path);
  }

  #leave(path: string): void {
    if (this.activePath === path) this.activePath = this.project.files[0]?.path ?? '';
  }
}

export const workspace = new Workspace();
