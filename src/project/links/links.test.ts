import fc from 'fast-check';
import { deflateSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { LIMITS, MiB } from '../../limits';
import { utf8 } from '../bytes';
import { embedSnippet, exampleLink, lessonLink, newProject, OPERATING_SYSTEMS } from '../index';
import { pack, packFile, projectFile, projectLink, readLink, readSharedFile } from '../index';
import { unpackFile, UserError, type Snapshot } from '../index';
import { fromBase62, toBase62 } from './base62';
import { seal } from './envelope';

const BASE = 'https://example.org/os/playground/?term=1';
const SEEDED = { seed: 20240229, numRuns: 150 };

const anyText = fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) });
const snapshots: fc.Arbitrary<Snapshot> = fc.record({
  project: fc
    .tuple(
      anyText,
      fc.array(anyText, { maxLength: 4 }),
      fc.record({
        os: fc.constantFrom(...OPERATING_SYSTEMS),
        seed: fc.nat(2 ** 32 - 1),
        args: fc.array(fc.string()),
        stdin: fc.option(anyText),
      }),
    )
    .map(([name, texts, settings]) => {
      const files = texts.map((text, index) => ({ path: `a dir/é${index}.c`, text }));
      return newProject(name, files, settings);
    }),
  inputs: fc.array(
    fc.record({
      step: fc.nat(),
      time: fc.maxSafeNat(),
      event: anyText.map((text) => ({ kind: 'stdin' as const, text })),
    }),
  ),
  step: fc.option(fc.nat()),
  panel: fc.option(fc.string()),
});

const snapshot: Snapshot = {
  project: newProject('Demo', [{ path: 'main.c', text: 'int main(void) { return 0; }\n' }]),
  inputs: [],
  step: 3,
  panel: 'stacks',
};
const link = projectLink(BASE, snapshot);

describe('round trips', () => {
  it('keeps any bytes in base 62', () => {
    const property = fc.property(fc.uint8Array(), (bytes) => {
      expect(fromBase62(toBase62(bytes))).toEqual(bytes);
    });
    fc.assert(property, SEEDED);
  });

  it('keeps any snapshot, in a link and in a file', () => {
    const property = fc.property(snapshots, fc.boolean(), (snapshot, embed) => {
      const url = projectLink(`${BASE}#old`, snapshot, { embed });
      expect(url.slice(BASE.length)).toMatch(/^#(embed&)?project=1\.[0-9A-Za-z]+$/);
      expect(readLink(url)).toEqual({ kind: 'project', snapshot, embed });
      expect(readSharedFile(utf8(projectFile(snapshot)))).toEqual({ kind: 'project', snapshot });
    });
    fc.assert(property, SEEDED);
  });

  it('keeps a payload that is inflated in many slices', () => {
    const payload = fc.sample(fc.integer(), { ...SEEDED, numRuns: 80_000 });
    expect(JSON.stringify(readLink(pack('exercise', payload)))).toContain(JSON.stringify(payload));
  });

  it('names examples and lessons readably', () => {
    expect(exampleLink(BASE, 'ping-pong')).toBe(`${BASE}#example=ping-pong`);
    expect(readLink(`(${exampleLink(BASE, 'ping-pong', { step: 0 })}).`)).toEqual({
      kind: 'example',
      id: 'ping-pong',
      step: 0,
      panel: null,
      embed: false,
    });
    expect(readLink(lessonLink(BASE, 'a'))).toEqual({ kind: 'lesson', id: 'a', embed: false });
  });

  it("reads options after the subject, as people write them, but not a tracker's", () => {
    const example = { kind: 'example', id: 'a', step: 4, panel: null, embed: true };
    expect(readLink('#example=a&step=4&embed')).toEqual(example);
    expect(readLink('#embed&step=4&example=a?from=chat&step=9&panel=x')).toEqual(example);
  });

  it.each(['', BASE, `${BASE}#`, `${BASE}#console`, `${BASE}&course=C%23x.y`, 'hello'])(
    'finds no link in %j',
    (text) => expect(readLink(text).kind).toBe('none'),
  );
});

describe('what chat programs do', () => {
  const embedded = projectLink(BASE, snapshot, { embed: true });

  it.each([
    ['a full stop', `${link}.`],
    ['brackets and quotes', `(“<${link}>”)!`],
    ['Markdown', `**[demo](${link})**`],
    ['white space', `\n  ${link}\r\n`],
    ['wrapped lines', link.replace(/.{60}/g, '$&\r\n ')],
    ['zero-width breaks', link.replace(/.{30}/g, '$&\u200b')],
    ['encoded punctuation', `${link.replaceAll('=', '%3D')}%E2%80%9D%20`],
    ['double encoding', encodeURIComponent(encodeURIComponent(link))],
    ['a scanner', `https://scan.example/?url=${encodeURIComponent(embedded)}&data=05`],
    ['a tracker', `${link}?utm_source=chat`],
    ['HTML escaping', embedded.replace('&', '&amp;')],
    ['only the fragment', link.split('#')[1]!],
  ])('tolerates %s', (_, text) => {
    expect(readLink(text)).toMatchObject({ kind: 'project', snapshot });
  });
});

describe('damage', () => {
  it('is noticed wherever a link is cut', () => {
    for (let end = BASE.length + 2; end < link.length; end++) {
      expect(() => readLink(link.slice(0, end))).toThrow('damaged');
    }
    expect(() => readLink(exampleLink(BASE, 'x', { step: 41 }).slice(0, -11))).toThrow('damaged');
  });

  it('never opens something else', () => {
    const edits = fc.tuple(snapshots, fc.nat(), fc.nat(3), fc.string({ maxLength: 3 }));
    const property = fc.property(edits, ([snapshot, place, removed, inserted]) => {
      fc.pre(!inserted.includes('#'));
      const fragment = projectLink('', snapshot).slice(1);
      const at = place % fragment.length;
      const altered = `#${fragment.slice(0, at)}${inserted}${fragment.slice(at + removed)}`;
      let opened;
      try {
        opened = readLink(altered);
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
        expect(String(error)).toMatch(/damaged|newer/);
        return;
      }
      expect(opened).toEqual({ kind: 'project', snapshot, embed: false });
    });
    fc.assert(property, { ...SEEDED, numRuns: 500 });
  });

  it('includes a changed kind and a sealed body that is not JSON', () => {
    expect(() => readLink(link.replace('#project', '#exercise'))).toThrow('damaged');
    expect(() => readLink(seal('project', deflateSync(utf8('{'))))).toThrow('damaged');
    expect(() => unpackFile(projectFile(snapshot).slice(0, -9))).toThrow('damaged');
  });
});

describe('refusals', () => {
  it('says when a link or a file is newer', () => {
    expect(() => readLink(link.replace('project=1', 'project=3'))).toThrow('newer version');
    const file = projectFile(snapshot).replace('"version": 1', '"version": 3');
    expect(() => unpackFile(file)).toThrow('newer version');
  });

  it('stops a bomb at the limit', () => {
    const bomb = seal('project', deflateSync(new Uint8Array(16 * MiB), { level: 1 }));
    expect(() => readLink(bomb)).toThrow('4 MiB');
  });

  it('makes nothing that it would not open', () => {
    const largest = 'x'.repeat(LIMITS.unpackedBytes - 2);
    expect(readLink(pack('exercise', largest))).toHaveProperty('payload.length', largest.length);
    expect(() => pack('exercise', `${largest}x`)).toThrow('4 MiB');
    expect(() => packFile('exercise', largest)).toThrow('4 MiB');
    const project = { ...snapshot.project, files: [{ path: 'a.c', text: 'x'.repeat(MiB + 1) }] };
    expect(() => projectLink(BASE, { ...snapshot, project })).toThrow('1 MiB');
    expect(() => exampleLink(BASE, 'a&b')).toThrow(UserError);
  });

  it('names the wrong field of a well-formed link', () => {
    expect(() => readLink(pack('project', { ...snapshot, step: 'x' }))).toThrow('"step"');
  });
});

it('escapes an embed snippet', () => {
  expect(embedSnippet('https://a.example/#embed&example=x', `"><b a='`)).toContain(
    'src="https://a.example/#embed&amp;example=x" title="&quot;&gt;&lt;b a=&#39;"',
  );
  expect(() => embedSnippet('javascript:void 0', 'x')).toThrow(UserError);
});
