/** A student at work on one exercise: their files, their checks, and what the editor shows. */
import { ANSWER_FILE, answerIn, exerciseProject } from '../../../classroom';
import { hasFile, isLocked, isProgramFile, snapshotAt } from '../../../classroom';
import type { Exercise, Grade, FailurePoint } from '../../../classroom';
import { listOf } from '../../../format';
import type { Project, Snapshot, SourceFile } from '../../../project';
import { notices } from '../../state/notices.svelte';
import { runner } from '../../state/runner.svelte';
import { workspace } from '../../state/workspace.svelte';
import { messageOf } from '../../message-of';
import { atStart, openWithPane } from '../open-with-pane';
import { checkFiles } from '../checks/checker';
import { showCheckedRun } from '../checks/show-checked-run';
import type { StoredRecord } from '../stored-record.svelte';
import { mergeBy } from '../merge-by';
import { sidePane } from '../side-pane.svelte';
import LessonPane from './LessonPane.svelte';
import { progressAt } from './progress';
import { NOT_STARTED, type Progress } from './progress-format';

const COMMIT_FIRST = 'Commit to your prediction first. Then the program runs.';

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The first of the student's files that the task names. */
function fileNamedInTask(exercise: Exercise): string | undefined {
  const quoted = exercise.task.split('`').filter((_, index) => index % 2 === 1);
  return quoted.find((path) => hasFile(exercise.starter, path) && !isLocked(exercise, path));
}

interface Origin {
  key: string | null;
  fragment: string;
  /** Given for a lesson that another one follows. */
  next?: { title: string; open(): void };
  /** Given for a lesson that continues another: the student's own versions of starter files. */
  carried?: SourceFile[];
  /** Given for a teacher's exercise, which the student can take out of the menu. */
  remove?: () => void;
  /** Given when a teacher previews a draft. */
  endPreview?: () => void;
}

export class ExerciseSession {
  readonly exercise: Exercise;
  readonly origin: Origin;
  readonly progress: StoredRecord<Progress>;
  /** Only `work` can be edited, and only it is saved. */
  view = $state<'work' | 'solution' | 'moment'>('work');
  result = $state.raw<{ grade: Grade; files: SourceFile[] } | null>(null);
  checking = $state.raw<AbortController | null>(null);

  constructor(exercise: Exercise, origin: Origin) {
    this.exercise = exercise;
    this.origin = origin;
    this.progress = progressAt(origin.key);
  }

  get isPrediction(): boolean {
    return this.exercise.kind === 'predict';
  }

  get mustCommit(): boolean {
    return this.isPrediction && !this.progress.value.isCommitted;
  }

  get answer(): string {
    return this.progress.value.answer ?? answerIn(this.exercise.starter);
  }

  get rightAnswer(): string {
    return answerIn(this.exercise.solution ?? []);
  }

  /** What is checked and handed in. */
  get files(): SourceFile[] {
    return this.isPrediction ? [{ path: ANSWER_FILE, text: this.answer }] : this.#project().files;
  }

  /** The files that are still as the student left them in the lesson before. */
  get carriedPaths(): string[] {
    const { files } = this;
    const unchanged = this.origin.carried?.filter((old) => files.some((file) => same(file, old)));
    return unchanged?.map(({ path }) => path) ?? [];
  }

  get isResultStale(): boolean {
    return !same(this.result?.files, this.files);
  }

  async showWork(
    start: number | 'beginning' = 'beginning',
    panel: string | null = null,
  ): Promise<void> {
    const { exercise, origin } = this;
    this.view = 'work';
    this.progress.onChangedElsewhere = () => this.#follow();
    const snapshot = atStart(this.#project(), panel ?? exercise.panel);
    const running = openWithPane(LessonPane, { session: this }, snapshot, {
      fragment: origin.fragment,
      start: this.mustCommit ? null : start,
      lockedPaths: exercise.starter.map(({ path }) => path).filter((p) => isLocked(exercise, p)),
      onEdit: ({ files, entry, settings, breakpoints }) =>
        this.progress.update({ work: { files, entry, settings, breakpoints } }),
    });
    const named = fileNamedInTask(exercise);
    if (named && workspace.isOwn(named)) workspace.activePath = named;
    this.#holdUntilCommitted();
    await running;
  }

  showSolution(): Promise<void> {
    const { exercise } = this;
    const project = exerciseProject(exercise, exercise.solution ?? []);
    const running = this.#showAside('solution', atStart(project, exercise.panel));
    const changed = project.files.find((file) => !exercise.starter.some((s) => same(s, file)));
    if (changed) workspace.activePath = changed.path;
    return running;
  }

  /** Stays in the student's own project, where they can edit, if the check ran just that. */
  async showMoment(check: number, at: FailurePoint): Promise<void> {
    const moment = snapshotAt(this.exercise, this.result?.files ?? this.files, check, at);
    const files = this.#inEditor(moment.project.files);
    const own = this.#project();
    const isOwnRun =
      same(files, own.files) &&
      same(moment.project.settings, { ...own.settings, stdin: own.settings.stdin ?? '' });
    if (!isOwnRun)
      return this.#showAside('moment', { ...moment, project: { ...moment.project, files } });
    runner.useCheck(null);
    if (this.view === 'work') await runner.start(moment.step ?? 'run', [], moment.panel);
    else await this.showWork(moment.step ?? 0, moment.panel);
  }

  async check(): Promise<void> {
    this.checking?.abort();
    const stop = (this.checking = new AbortController());
    const { files } = this;
    try {
      const grade = await checkFiles(this.exercise, files, stop);
      if (!grade) return;
      this.result = { grade, files };
      // A prediction's run began when it was committed.
      if (this.#isShown && this.view === 'work' && !this.isResultStale && !this.isPrediction)
        void showCheckedRun(this.exercise, grade);
      if (grade.total > 0 && grade.passed === grade.total)
        this.progress.update({ isPassed: true, passedFiles: files });
    } catch (error) {
      notices.error(messageOf(error));
    } finally {
      if (this.checking === stop) this.checking = null;
    }
  }

  async commit(): Promise<void> {
    this.progress.update({ isCommitted: true });
    this.#holdUntilCommitted();
    await Promise.all([runner.start('run'), this.exercise.checks.length > 0 && this.check()]);
  }

  startOver(): void {
    this.#replaceWithUndo(NOT_STARTED, `“${this.exercise.title}” is back at its start.`);
  }

  /** For a student who suspects a mistake in their code from an earlier lesson. */
  dropCarried(): void {
    const paths = this.carriedPaths;
    const given = this.exercise.starter.filter(({ path }) => paths.includes(path));
    const text = `This lesson now has the course’s ${listOf(paths)}.`;
    this.takeWork(mergeBy('path', this.files, given), text);
  }

  #replaceWithUndo(progress: Progress, text: string): void {
    const before = this.progress.value;
    this.#replace(progress);
    notices.info(text, { label: 'Undo', run: () => this.#replace(before) });
  }

  /** Replaces the student's work with files from elsewhere. `text` says what was done. */
  takeWork(files: SourceFile[], text: string): void {
    const { entry, settings } = this.#project();
    const taken = this.isPrediction
      ? { answer: answerIn(files), isCommitted: false }
      : { work: { files, entry, settings, breakpoints: [] } };
    this.#replaceWithUndo({ ...this.progress.value, ...taken }, text);
  }

  get #isShown(): boolean {
    return sidePane.current?.props.session === this;
  }

  #replace(progress: Progress): void {
    this.checking?.abort();
    this.result = null;
    this.progress.update(progress);
    void this.showWork();
  }

  /** The pane holds a prediction, so that typing it does not make a new program. */
  #inEditor(files: SourceFile[]): SourceFile[] {
    return this.isPrediction ? files.filter(isProgramFile) : files;
  }

  #project(): Project {
    const { exercise } = this;
    const { work } = this.progress.value;
    const given = this.#inEditor(exercise.starter);
    if (!work) return exerciseProject(exercise, mergeBy('path', given, this.origin.carried ?? []));
    // Locked files come from the exercise, which may have been corrected since.
    const locked = given.filter(({ path }) => isLocked(exercise, path));
    return { ...work, name: exercise.title, files: mergeBy('path', work.files, locked) };
  }

  #showAside(view: 'solution' | 'moment', snapshot: Snapshot): Promise<void> {
    this.view = view;
    const options = { isOnlyToRead: true, fragment: this.origin.fragment };
    return openWithPane(LessonPane, { session: this }, snapshot, options);
  }

  #holdUntilCommitted(): void {
    workspace.hold = this.mustCommit ? COMMIT_FIRST : null;
  }

  /** Shows what was typed in another tab. */
  #follow(): void {
    if (!this.#isShown || this.view !== 'work') return;
    const project = this.#project();
    if (!same(project.files, workspace.project.files)) workspace.project = project;
    if (!workspace.activeFile) workspace.activePath = project.files[0]?.path ?? '';
    this.#holdUntilCommitted();
  }
}

export function beginExercise(exercise: Exercise, origin: Origin): Promise<void> {
  sidePane.isFolded = false;
  return new ExerciseSession(exercise, origin).showWork();
}
