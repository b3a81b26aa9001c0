/** An exercise that a teacher is writing. It is saved at each change, finished or not. */
import * as v from 'valibot';
import { NEWEST_FORMAT } from '../../../project/format';
import { ANSWER_FILE, draftExercise, exerciseId, moveToTests } from '../../../classroom';
import {
  exerciseProject,
  handout,
  hasFile,
  isProgramFile,
  parseExercise,
} from '../../../classroom';
import type { Check, Exercise } from '../../../classroom';
import type { Project } from '../../../project';
import { newId } from '../../../project/storage/records';
import { dialogs } from '../../state/dialogs.svelte';
import { notices } from '../../state/notices.svelte';
import { workspace } from '../../state/workspace.svelte';
import { withSolutionRun } from '../checks/checker';
import { atStart, openWithPane } from '../open-with-pane';
import { StoredRecord } from '../stored-record.svelte';
import { beginExercise } from '../lesson/exercise-session.svelte';
import { mergeBy } from '../merge-by';
import { orProblem, type OrProblem } from '../or-problem';
import { sidePane } from '../side-pane.svelte';
import DraftPane from './DraftPane.svelte';

export const STEPS = ['Text', 'Code', 'Checks', 'Hand out'] as const;
export type Side = 'starter' | 'solution';

const PREFIX = 'draft/';
const RecordSchema = v.object({
  /** May be wrong for now, as with an empty title. `Draft.exercise` checks it. */
  fields: v.nullable(
    v.custom<Exercise>((x) => v.is(v.object({ version: v.picklist([1, NEWEST_FORMAT]) }), x)),
  ),
  /** The names of checks that are in the list but not chosen. */
  unused: v.array(v.string()),
  /** Submissions carry the id, so it stops following the title once it has been handed out. */
  isIdFixed: v.boolean(),
});
type DraftRecord = v.InferOutput<typeof RecordSchema>;
const EMPTY: DraftRecord = { fields: null, unused: [], isIdFixed: false };

export class Draft {
  step = $state<(typeof STEPS)[number]>('Text');
  readonly #record: StoredRecord<DraftRecord>;

  private constructor(record: StoredRecord<DraftRecord>) {
    this.#record = record;
  }

  static all(): Draft[] {
    const records = StoredRecord.keys(PREFIX).map((key) =>
      StoredRecord.at(key, RecordSchema, EMPTY),
    );
    return records.filter(({ value }) => value.fields).map((record) => new Draft(record));
  }

  /** It is saved from its first change on, so only opening it stores nothing. */
  static fromExercise(fields: Exercise, isIdFixed = true): Draft {
    return new Draft(
      StoredRecord.at(PREFIX + newId(), RecordSchema, { ...EMPTY, fields, isIdFixed }),
    );
  }

  static fromProject(project: Project): Draft {
    return Draft.fromExercise(draftExercise(project), false);
  }

  get fields(): Exercise {
    return this.#record.value.fields!;
  }

  /** Those that suit the kind. The others wait, in case the kind is changed back. */
  get checks(): Check[] {
    const { checks, kind } = this.fields;
    return checks.filter(({ expect }) => Boolean(expect.prediction) === (kind === 'predict'));
  }

  get usedChecks(): Check[] {
    return this.checks.filter((check) => this.isUsed(check));
  }

  /** The finished exercise, or what is still wrong with it. */
  get exercise(): OrProblem<Exercise> {
    const { kind, starter, locked, hints, entry } = this.fields;
    const lacksAnswer = kind === 'predict' && !hasFile(starter, ANSWER_FILE);
    return orProblem(() =>
      parseExercise({
        ...this.fields,
        starter: lacksAnswer ? [...starter, { path: ANSWER_FILE, text: '' }] : starter,
        entry: entry && hasFile(starter, entry) ? entry : null,
        locked: locked.filter((path) => hasFile(starter, path)),
        hints: hints.filter((hint) => hint.trim()),
        checks: this.usedChecks,
      }),
    );
  }

  change(changes: Partial<Exercise>): void {
    const fields = { ...this.fields, ...changes };
    if (!this.#record.value.isIdFixed) fields.id = exerciseId(fields.title);
    this.#record.update({ fields });
  }

  isUsed({ name }: Check): boolean {
    return !this.#record.value.unused.includes(name);
  }

  setUsed({ name }: Check, isUsed: boolean): void {
    const others = this.#record.value.unused.filter((other) => other !== name);
    this.#record.update({ unused: isUsed ? others : [...others, name] });
  }

  /** One with the name of an old check takes its place and its points. New `optional` ones are not used. */
  addChecks(added: Check[], optional: Check[] = []): void {
    const old = this.fields.checks;
    const checks = [...added, ...optional].map((check) => {
      const earlier = old.find(({ name }) => name === check.name);
      if (!earlier && optional.includes(check)) this.setUsed(check, false);
      const { hidden, points } = earlier ?? check;
      return { ...check, hidden, points };
    });
    this.change({ checks: mergeBy('name', old, checks) });
  }

  replaceCheck(old: Check, check: Check): void {
    if (!this.isUsed(old)) {
      this.setUsed(old, true);
      this.setUsed(check, false);
    }
    this.change({ checks: this.fields.checks.map((each) => (each === old ? check : each)) });
  }

  removeCheck(check: Check): void {
    this.setUsed(check, true);
    this.change({ checks: this.fields.checks.filter((each) => each !== check) });
  }

  /** The editor must lose the file too, or its next edit would put it back in the starter. */
  moveToTests(program: string, isHidden: boolean): void {
    const old = this.fields.starter;
    this.change(moveToTests(this.fields, program, isHidden));
    if (sidePane.current?.props.draft !== this) return;
    const isMoved = (path: string): boolean =>
      hasFile(old, path) && !hasFile(this.fields.starter, path);
    const files = workspace.project.files.filter(({ path }) => !isMoved(path));
    workspace.project = { ...workspace.project, files };
    if (!workspace.activeFile) workspace.activePath = files[0]?.path ?? '';
  }

  setRightAnswer(text: string): void {
    const program = (this.fields.solution ?? []).filter(isProgramFile);
    this.change({ solution: [...program, { path: ANSWER_FILE, text }] });
  }

  markHandedOut(): void {
    this.#record.update({ isIdFixed: true });
  }

  remove(): void {
    this.#record.remove();
    dialogs.close();
    notices.info(`The exercise “${this.fields.title}” was deleted.`, {
      label: 'Undo',
      run: () => this.#record.update({}),
    });
  }

  openDialog(): Promise<void> {
    return dialogs.open(import('./AuthorDialog.svelte'), { draft: this });
  }

  /** Opens one side in the editor, where it can be run. The two share settings and locked files. */
  edit(side: Side): Promise<void> {
    const { starter, solution, locked, panel } = this.fields;
    const shared = side === 'solution' ? starter.filter(({ path }) => locked.includes(path)) : [];
    // As in the finished exercise, the solution has the starter's copy of any file that it lacks.
    const files = side === 'solution' ? mergeBy('path', starter, solution ?? [], shared) : starter;
    sidePane.isFolded = false;
    const snapshot = atStart(exerciseProject(this.fields, files), panel);
    return openWithPane(DraftPane, { draft: this, side }, snapshot, {
      fragment: '',
      start: 'beginning',
      lockedPaths: shared.map(({ path }) => path),
      onEdit: ({ files, entry, settings }) => this.change({ [side]: files, entry, settings }),
    });
  }

  async preview(exercise: Exercise): Promise<void> {
    this.#record.update({});
    const endPreview = (): void => {
      void this.edit('starter');
      void this.openDialog();
    };
    const given = handout(await withSolutionRun(exercise));
    return beginExercise(given, { key: null, fragment: '', endPreview });
  }
}
