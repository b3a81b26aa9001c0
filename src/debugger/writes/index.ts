/** The history of a variable. It is found by replay when someone asks, so a run pays nothing for it. */
import { watchAccesses } from '../../compiler/wasm/watch-accesses';
import { typeName, type ContextId } from '../../machine';
import type { SourceLine } from '../../project';
import type { History, Work } from '../history';
import type { Value } from '../variables/locals';
import { subjectOf, type Subject } from './subject';
import { WriteWatcher, contextOf, isHandler, type Actor, type Write } from './write-watcher';

export interface WriteView extends Pick<Write, 'step' | 'name' | 'before' | 'after'> {
  context: ContextId;
  label: string;
  isInHandler: boolean;
  at: SourceLine | null;
  /** Who wrote the value that this replaces, if the writer had read the variable only before that. */
  unseenWriter: string | null;
}

export interface WritesView {
  name: string;
  type: string;
  /** In the order of the run. */
  writes: WriteView[];
  hasEarlier: boolean;
  hasLater: boolean;
}

const modules = new WeakMap<History, WebAssembly.Module>();

export class VariableHistory {
  readonly #history: History;
  readonly #subject: Subject;

  /** `value` is as the run's present moment has it. */
  constructor(history: History, value: Value) {
    this.#history = history;
    this.#subject = subjectOf(history.machine, value);
  }

  /** The writes nearest to a step, in as much of the run as there has been. */
  *around(step: number, most: number): Work<WritesView> {
    const watcher = this.#watcher();
    // One more on each side tells whether there are more, and whose value the first replaces.
    const wanted = { first: 0, most: most + 1, endsEarly: true };
    const later = yield* watcher.replay(step, this.#history.lastStep, wanted);
    const all = later.hasBirth
      ? later.writes
      : yield* this.#withEarlier(watcher, step, most + 1, later.writes);

    let [first, end] = [0, all.length];
    while (end - first > most) {
      if (step - all[first]!.step >= all[end - 1]!.step - step) first++;
      else end--;
    }
    return {
      name: this.#subject.name,
      type: typeName(this.#subject.type),
      writes: all
        .slice(first, end)
        .map((write, index) => this.#view(write, all[first + index - 1])),
      hasEarlier: first > 0,
      hasLater: end < all.length,
    };
  }

  /** Moves the run to just after the next or the previous write. With none, it stays where it is. */
  *moveTo(direction: 'next' | 'previous'): Work<boolean> {
    const history = this.#history;
    const { step, stepLimit } = history;
    const watcher = this.#watcher();
    const [found] =
      direction === 'next'
        ? (yield* watcher.replay(step, stepLimit, { first: 0, most: 1, endsEarly: true })).writes
        : yield* this.#withEarlier(watcher, step - 1, 1, []);
    if (found) yield* history.seek(found.step);
    return found !== undefined;
  }

  /** Replays from checkpoint to checkpoint, backwards, until it has `most` writes up to a step. */
  *#withEarlier(watcher: WriteWatcher, step: number, most: number, later: Write[]): Work<Write[]> {
    let all = later;
    const isUndecided = (write: Write, index: number): boolean =>
      this.#subject.isScalar &&
      write.lastRead === 'unseen' &&
      index > 0 &&
      all[index - 1]!.actor !== write.actor;

    for (let end = step, missing = most; end > 0 && (missing > 0 || all.some(isUndecided));) {
      const start = this.#history.checkpoints.stepBefore(end - 1);
      const wanted = { first: 0, most: missing, endsEarly: false };
      let stretch = yield* watcher.replay(start, end, wanted);
      if (missing > 0 && stretch.count > missing)
        stretch = yield* watcher.replay(start, end, { ...wanted, first: stretch.count - missing });

      for (const [index, write] of all.entries()) {
        const read = write.lastRead === 'unseen' ? stretch.reads.get(write.actor) : undefined;
        if (read !== undefined)
          write.lastRead = index === 0 && read >= stretch.count ? 'since' : 'earlier';
      }
      all = [...stretch.writes, ...all];
      missing -= stretch.writes.length;
      end = stretch.hasBirth ? 0 : start;
    }
    return all;
  }

  #watcher(): WriteWatcher {
    const history = this.#history;
    if (!modules.has(history))
      modules.set(history, new WebAssembly.Module(watchAccesses(history.machine.program.wasm)));
    return new WriteWatcher(history, modules.get(history)!, this.#subject);
  }

  #view({ actor, site, lastRead, ...write }: Write, previous: Write | undefined): WriteView {
    const { machine, recording } = this.#history;
    const labelOf = (who: Actor): string => recording.labelOf(contextOf(who));
    const other = lastRead === 'earlier' && previous?.actor !== actor ? previous?.actor : undefined;
    return {
      ...write,
      context: contextOf(actor),
      label: labelOf(actor),
      isInHandler: isHandler(actor),
      at: machine.source.line(site),
      unseenWriter:
        other === undefined ? null : isHandler(other) ? 'a signal handler' : labelOf(other),
    };
  }
}
