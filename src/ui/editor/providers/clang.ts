/** Puts the editor's questions to Clang. It has a worker of its own, so no build waits for an answer. */
import type { LanguageService, Position, Span } from '../../../language';
import { LIMITS } from '../../../limits';
import { filesToBuild } from '../../../project/c/build-set';
import { builder } from '../../state/builder.svelte';
import { workspace } from '../../state/workspace.svelte';
import type { LanguageWorker, Question } from '../../workers/language.worker';
import { Supervised } from '../../workers/supervised';
import { pathOf, type Model } from '../models';
import { monaco } from '../monaco';

/** What a question takes besides the files. */
type Details<Q extends Question> =
  Parameters<LanguageService[Q]> extends [unknown, ...infer Rest] ? Rest : never;
type Answer<Q extends Question> = ReturnType<LanguageService[Q]>;

let worker: Supervised<LanguageWorker> | null = null;
let queue: Promise<unknown> = Promise.resolve();

/** For what the user has asked for by a key or a menu. It waits for Clang, and throws if that fails. */
export function ask<Q extends Question>(
  question: Q,
  cancellation: monaco.CancellationToken | null,
  ...details: Details<Q>
): Promise<Answer<Q> | null> {
  const { project } = workspace;
  // One at a time, so that a question which typing has made pointless is never sent.
  const answer = queue.then(async () =>
    cancellation?.isCancellationRequested
      ? null
      : send(question, [filesToBuild(project), ...details]),
  );
  queue = answer.catch(() => {});
  return answer as Promise<Answer<Q> | null>;
}

/** For what appears by itself. It starts no download, and gives undefined if Clang cannot answer. */
export async function askIfReady<Q extends Question>(
  question: Q,
  cancellation: monaco.CancellationToken,
  ...details: Details<Q>
): Promise<Answer<Q> | null | undefined> {
  if (!worker && builder.toolchain.kind !== 'ready') return undefined;
  return ask(question, cancellation, ...details).catch(() => undefined);
}

async function send(question: Question, details: unknown[]): Promise<unknown> {
  const own = (worker ??= new Supervised<LanguageWorker>(
    new Worker(new URL('../../workers/language.worker.ts', import.meta.url), { type: 'module' }),
  ));
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await own.call((remote) => remote.load());
    const tooLong = new Error(`Clang did not answer within ${LIMITS.compileMs / 1000} s.`);
    timer = setTimeout(() => own.terminate(tooLong), LIMITS.compileMs);
    return await own.call((remote) => remote.answer(question, details));
  } catch (error) {
    own.terminate();
    worker = null;
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

export const positionIn = (model: Model, { lineNumber, column }: monaco.IPosition): Position => ({
  file: pathOf(model),
  line: lineNumber,
  column,
});

export const rangeOf = ({ line, column, endLine, endColumn }: Span): monaco.Range =>
  new monaco.Range(line, column, endLine, endColumn);

export const loadManual = (): Promise<typeof import('../../../content/manual')> =>
  import('../../../content/manual');
