/** The note for a program that ended while some of its contexts still had work to do. */
import { count, listOf, plural } from '../../format';
import {
  FINDINGS,
  recordsFrom,
  shownSite,
  siteOf,
  type Context,
  type Finding,
  type Machine,
} from '../../machine';
import { saysFinished } from './record-fields';
import { surveyOf } from './survey';
import { WORDS, has, wordsOf } from './vocabulary';

const MAX_NAMED = 6;

/** A library often ends a thread by switching away for good, which the machine sees as a wait. */
function isLeftWaiting(machine: Machine, context: Context): boolean {
  const { memory, source } = machine;
  const survey = surveyOf(machine);
  const queues = survey.queuesOf(context.id);
  const records = survey.search.records.of(context);
  if (records.some((record) => record.isFreed || saysFinished(machine, record))) return false;
  if (queues.length > 0) return !queues.some(({ name }) => has(wordsOf(name), WORDS.finished));
  if (context.state === 'new') return false;

  const frames = [...recordsFrom(memory, context.lastSave!.continuation.frame)];
  const places = frames.flatMap((frame) => source.place(siteOf(memory, frame)) ?? []);
  if (places.some((place) => has(wordsOf(place.function.name), WORDS.finished))) return false;
  const outermost = places.at(-1);
  if (!outermost) return false;
  const { unit, site } = outermost;
  if (has(wordsOf(outermost.function.name), WORDS.scheduler)) return false;
  const isAtItsEnd =
    site.scope === 0 &&
    !unit.sites.some(
      (other) => other.function === site.function && other.isStatement && other.line > site.line,
    );
  return !(isAtItsEnd && places.length === 1);
}

export function neverResumed(machine: Machine): Finding | null {
  const { memory, source, contexts } = machine;
  if (machine.engine.state.ending?.status !== 'exited') return null;
  // That warning has named them already.
  if (machine.checks.state.findings.some(({ code }) => code === 'null-link-exit')) return null;
  const left = [...contexts.state.all.values()].filter(
    (context) =>
      (context.state === 'suspended' || context.state === 'new') &&
      context.kind === 'task' &&
      context.lastSave &&
      context.freedAt === null &&
      isLeftWaiting(machine, context),
  );
  if (left.length === 0) return null;

  const survey = surveyOf(machine);
  const named = left.slice(0, MAX_NAMED).map((context) => {
    const site = shownSite(memory, context.lastSave!.continuation) || context.createdAt;
    const label = survey.labelOf(context.id);
    const queues = [...new Set(survey.queuesOf(context.id).map(({ name }) => name))];
    const where =
      queues.length > 0 ? ` in ${listOf(queues)}` : survey.queues.length > 0 ? ' in no queue' : '';
    const isNew = context.state === 'new';
    return {
      sentence: isNew
        ? `${label} waits${where} and has not started`
        : `${label} waits${where} at ${source.describe(site)}`,
      related: {
        ...(source.line(site) ?? { file: '', line: 0 }),
        note: `${label} ${isNew ? 'was made' : 'waits'} here`,
      },
    };
  });
  const sentences = named.map(({ sentence }) => sentence);
  if (left.length > named.length) sentences.push(`and ${count(left.length - named.length)} more`);
  const [{ file, line }, ...related] = named.map((each) => each.related) as [
    Finding['related'][number],
  ];
  return {
    frozen: true,
    code: 'never-resumed',
    ...FINDINGS['never-resumed'],
    step: machine.steps,
    contextId: left[0]!.id,
    context: left[0]!.name,
    file,
    line,
    message: `The program ended with ${plural(left.length, 'context')} still suspended: ${sentences.join('; ')}.`,
    related,
  };
}
