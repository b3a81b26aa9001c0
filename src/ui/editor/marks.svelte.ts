/** What the run puts on the source: the running line, and where each other context waits. */
import type { ContextId } from '../../machine';
import type { SourceLine } from '../../project';
import { preferences } from '../state/preferences.svelte';
import { runner } from '../state/runner.svelte';

export interface LineMark extends SourceLine {
  id: ContextId;
  name: string;
}

const isSameLine = (a: SourceLine, b: SourceLine | null): boolean =>
  a.file === b?.file && a.line === b.line;

class Marks {
  /** Lines have moved since the build, so the marks would mislead. */
  readonly #moment = $derived(runner.isStale ? null : runner.moment);
  readonly #contexts = $derived(
    this.#moment?.scheduler.threads.flatMap(({ contexts }) => contexts) ?? [],
  );

  readonly running: (LineMark & { hasFailed: boolean }) | null = $derived.by(() => {
    const moment = this.#moment;
    const context = this.#contexts.find(({ id }) => id === moment?.running);
    const at = moment?.at && (preferences.entersLibrary ? moment.at : context?.at);
    const isInLibrary = at && !runner.loaded?.project.files.some(({ path }) => path === at.file);
    if (!at || !context || (isInLibrary && !preferences.entersLibrary)) return null;
    return { ...at, id: context.id, name: context.name, hasFailed: moment.ending !== null };
  });

  /** In the user's code, and in the sources of the library calls that each is inside. */
  readonly waiting: LineMark[] = $derived([
    ...this.#contexts.flatMap(({ id, name, at }) =>
      at && id !== this.#moment?.running ? { ...at, id, name } : [],
    ),
    ...(this.#moment?.stacks ?? []).flatMap(({ id, name, frames }) =>
      frames.flatMap(({ kind, at }) =>
        at && kind === 'library' && !isSameLine(at, this.running) ? { ...at, id, name } : [],
      ),
    ),
  ]);

  /** The other places that a ucontext_t or a jmp_buf would resume at, by its name. */
  readonly saved: LineMark[] = $derived(
    this.#moment?.resumeMarks.map(({ at, context, name }) => ({ ...at, id: context, name })) ?? [],
  );

  readonly findings = $derived(this.#moment?.findings ?? []);
}

export const marks = new Marks();
