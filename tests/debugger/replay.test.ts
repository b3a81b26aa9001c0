/** However a moment is reached, it is the same moment. */
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { finish, timelineView, variablesView, type History } from '../../src/debugger';
import { Subject, type Visit } from '../support/debugging';
import { generatedPrograms } from '../support/generated-programs';
import { SPINNING_TASKS, SPINNING_THREADS } from '../support/waiting-programs';

const SEED = Number(process.env.REPLAY_SEED ?? 2025);
const PROGRAMS = Number(process.env.REPLAY_PROGRAMS ?? 4);

function snapshot({ history: { machine }, moment }: Visit) {
  const { memory, contexts } = machine;
  return {
    memory: memory.rangesInUse(contexts.main.lowWater).map((range) => {
      const hash = createHash('md5').update(memory.bytes.subarray(...range));
      return `${range} ${hash.digest('hex')}`;
    }),
    ...moment,
    lastStep: 0,
    // These two tell of the steps just before, which a straight run does not watch.
    narration: '',
    skippedSteps: 0,
    lastSwitch: { ...contexts.state.lastSwitch },
    variables: variablesView(machine, { context: null, toggled: [] }),
  };
}

const timeline = ({ recording, lastStep }: History) =>
  timelineView(recording, lastStep, { from: 0, to: lastStep, pixels: 500 });

/** In one go, with no pause on the way. */
function straightTo(subject: Subject, seed: number, { history: played }: Visit, step: number) {
  const visit = subject.open({ seed }, played.machine.inputs);
  const { history } = visit;
  history.stop = history.machine.run({ step, horizon: Infinity });
  history.lastStep = history.step;
  return visit;
}

const acts = fc.array(
  fc.record({
    steps: fc.oneof(fc.nat(3), fc.nat(300), fc.nat(3000)),
    types: fc.constantFrom('', '', 'a\n', 'two words\n'),
    thinksNs: fc.nat(40_000),
    checkpoints: fc.boolean(),
    goesBack: fc.constantFrom(0, 0, 0, 1, 150),
  }),
  { minLength: 10, maxLength: 25 },
);

/** A person who runs a bit at a time, goes back now and then, and types. */
function play(visit: Visit, script: typeof acts extends fc.Arbitrary<infer T> ? T : never) {
  const { history } = visit;
  for (const { steps, types, thinksNs, checkpoints, goesBack } of script) {
    const horizon = history.machine.now + thinksNs;
    finish(history.advance({ step: history.step + steps, horizon }));
    if (checkpoints) history.checkpoints.take();
    if (goesBack) visit.seek(history.step - goesBack);
    if (types) history.input({ kind: 'stdin', text: types }, horizon);
  }
  history.input({ kind: 'stdin-end' });
  while (history.stop.reason !== 'ended') {
    finish(history.advance({ step: history.step + 4000, horizon: Infinity }));
    history.checkpoints.take();
  }
}

const sources = [false, true].flatMap((hasAssembly) =>
  fc.sample(generatedPrograms(hasAssembly), { seed: SEED, numRuns: PROGRAMS }),
);

describe.each([...sources.entries()])('generated program %i', (index, source) => {
  let subject: Subject;
  beforeAll(async () => void (subject = await Subject.of(source)));
  const parameters = { seed: SEED + index, numRuns: 2, endOnFailure: true };
  const fractions = fc.array(fc.nat(1000), { minLength: 5, maxLength: 5 });

  test('seeking gives what running straight there gives', () => {
    const property = fc.property(fc.nat(999), acts, fractions, (seed, script, thousandths) => {
      const played = subject.open({ seed });
      play(played, script);
      expect(played.moment.ending).toEqual({ status: 'exited', exitCode: 0 });
      const { lastStep, machine } = played.history;
      const whole = straightTo(subject, seed, played, Infinity);
      expect(snapshot(played)).toEqual(snapshot(whole));
      expect(timeline(played.history)).toEqual(timeline(whole.history));

      const steps = thousandths.map((part) => Math.floor((part * lastStep) / 1000));
      for (const step of [...steps, machine.inputs[0]?.step ?? 0, 1, lastStep]) {
        expect(snapshot(played.seek(step))).toEqual(
          snapshot(straightTo(subject, seed, played, step)),
        );
      }
    });
    fc.assert(property, parameters);
  });

  test('pausing at every step changes nothing', () => {
    const settings = { seed: index, stdin: 'some\ninput\n' };
    const [paused, straight] = [subject.open(settings), subject.open(settings)];
    const { history } = paused;
    while (history.stop.reason === 'paused') paused.seek(history.step + 1);
    straight.history.stop = straight.history.machine.run({ step: Infinity });
    expect(history.stop.reason).toBe('ended');
    expect(snapshot(paused)).toEqual(snapshot(straight));
  });
});

describe.each([
  ['tasks', SPINNING_TASKS],
  ['threads', SPINNING_THREADS],
])('%s that spin at Linux speed', (_, source) => {
  let subject: Subject;
  beforeAll(async () => void (subject = await Subject.of(source)));
  const settings = { speed: 'linux', args: ['5'], seed: 3 } as const;
  const straight = (step: number, { history: played }: Visit): Visit => {
    const visit = subject.open(settings, played.machine.inputs);
    visit.history.stop = visit.history.machine.run({ step, horizon: Infinity });
    return visit;
  };

  test('seeking gives what running straight there gives', () => {
    const property = fc.property(acts, (script) => {
      const played = subject.open(settings);
      play(played, script);
      const { lastStep, machine } = played.history;
      expect(machine.now).toBeGreaterThan(100 * lastStep);
      for (const part of [1, 0.9, 0.5, 0.25, 0.01]) {
        const step = Math.floor(part * lastStep);
        expect(snapshot(played.seek(step))).toEqual(snapshot(straight(step, played)));
        expect(played.history.recording.timeAt(step)).toBe(machine.now);
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 3, endOnFailure: true });
  });

  test('pausing at every step changes nothing', () => {
    const paused = subject.open(settings);
    while (paused.history.stop.reason === 'paused') paused.seek(paused.history.step + 1);
    expect(snapshot(paused)).toEqual(snapshot(straight(Infinity, paused)));
  });
});

describe('typed input', () => {
  let subject: Subject;
  beforeAll(async () => {
    subject = await Subject.of(`
      #include <stdio.h>
      int main(void) {
        int number, sum = 0;
        puts("ready"); // @ready
        while (scanf("%d", &number) == 1)
          printf("sum %d\\n", sum += number); // @print
        return sum;
      }`);
  });
  const type = (visit: Visit, text: string): Visit => {
    visit.history.input({ kind: 'stdin', text });
    return visit.move('continue');
  };

  test('is not asked for again on the way forward', () => {
    const visit = type(type(subject.open().move('continue'), '1\n'), '2\n');
    const before = snapshot(visit);
    expect(visit.output).toEqual(['ready', '1', 'sum 1', '2', 'sum 3']);
    expect(visit.moment.awaited).toEqual(['stdin']);
    expect(visit.seek(0).output).toEqual([]);
    expect(snapshot(visit.move('continue'))).toEqual(before);
  });

  test('at an earlier moment starts a new future', () => {
    const visit = type(type(subject.open().move('continue'), '1\n'), '2\n');
    type(visit.seek(0).runTo('print'), '40\n');
    visit.history.input({ kind: 'stdin-end' });
    expect(visit.move('continue').output).toEqual(['ready', '1', '40', 'sum 1', 'sum 41']);
    expect(visit.seek(0).move('continue').moment.ending).toEqual({
      status: 'exited',
      exitCode: 41,
    });
  });
});
