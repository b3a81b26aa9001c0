import { marked, type Token } from 'marked';
import { describe, expect, it } from 'vitest';
import { FINDINGS } from '../../machine';
import { OPERATING_SYSTEMS } from '../../project/project';
import {
  findPage,
  MANUAL_CALLS,
  MANUAL_PAGES,
  manualExamples,
  searchManual,
  type ManualPage,
} from '.';
import { parsePage } from './page';

const OWN_HEADERS = import.meta.glob<string>(
  ['../../guest/lib/{utask,coro,evq,io}.h', '../../guest/include/playground.h'],
  { query: '?raw', import: 'default', eager: true },
);

function page(id: string): ManualPage {
  const found = MANUAL_PAGES.find((candidate) => candidate.id === id);
  if (!found) throw new Error(`No page ${id}`);
  return found;
}

function tokens({ markdown }: ManualPage): Token[] {
  const all: Token[] = [];
  marked.walkTokens(marked.lexer(markdown), (token) => void all.push(token));
  return all;
}

const ranking = (query: string) => searchManual(query).map((hit) => hit.page.id);

describe('the contents', () => {
  it('list every file once', () => {
    const files = Object.keys(import.meta.glob('./pages/*.md'));
    expect(MANUAL_PAGES.map(({ id }) => `./pages/${id}.md`).sort()).toEqual(files.sort());
  });

  it('give each name to one page', () => {
    expect(MANUAL_PAGES.flatMap(({ calls }) => calls)).toHaveLength(MANUAL_CALLS.size);
    for (const { id, calls, aliases } of MANUAL_PAGES)
      for (const name of [id, ...calls.map((call) => call.name), ...aliases])
        expect(findPage(name)?.id, name).toBe(id);
  });

  it.each(['utask', 'coro', 'evq', 'io', 'playground'])('agree with %s.h', (id) => {
    const [, source = ''] =
      Object.entries(OWN_HEADERS).find(([path]) => path.endsWith(`/${id}.h`)) ?? [];
    const header = source.replace(/\/\*.*?\*\//gs, '').replace(/\s+/g, ' ');
    const declared = header.match(new RegExp(`\\b${id}_\\w+(?=\\()`, 'g')) ?? [];
    const { calls } = page(id);
    expect(calls.map(({ name }) => name).sort()).toEqual([...declared].sort());
    for (const { signature } of calls) expect(header).toContain(signature);
  });

  it.each(Object.entries(FINDINGS))('explain the finding %s', (code, { manual }) => {
    expect(findPage(manual)?.id).toBe(manual);
    expect(page('findings').markdown).toContain(`\n### ${code}\n`);
    expect(findPage(code)?.id).toBe('findings');
  });
});

describe.each(MANUAL_PAGES)('page $id', (each) => {
  it('links only to pages that exist', () => {
    const targets = MANUAL_PAGES.filter((other) => other !== each).map(({ id }) => `man:${id}`);
    const links = tokens(each).flatMap((token) => (token.type === 'link' ? [token.href] : []));
    expect(links).not.toEqual([]);
    expect(links.filter((href) => !targets.includes(href))).toEqual([]);
  });

  it('is plain Markdown with the usual sections', () => {
    expect(tokens(each).filter(({ type }) => type === 'html' || type === 'image')).toEqual([]);
    expect(each.markdown).toContain('\n## See also\n');
    if (each.calls.length > 0) expect(each.markdown).toContain('\n## Pitfalls\n');
    for (const { summary } of [each, ...each.calls]) expect(summary).toMatch(/^[A-Z][^`]*\.$/);
  });

  it('has complete examples that fit the panel', () => {
    const examples = manualExamples(each);
    const fences = tokens(each).flatMap((token) =>
      token.type === 'code' && token.lang?.startsWith('c run') ? [`${token.text}\n`] : [],
    );
    expect(examples.map(({ code }) => code)).toEqual(fences);

    const knownFlags = ['systems', ...OPERATING_SYSTEMS.map((os) => `os=${os}`)];
    for (const { code, flags } of examples) {
      expect(code).toContain('int main(');
      expect(code.split('\n').filter((line) => line.length > 60)).toEqual([]);
      expect(knownFlags).toEqual(expect.arrayContaining(flags));
    }
  });
});

describe('parsePage', () => {
  const source = (calls: string) =>
    `+++\ntitle: t\nsection: 3\nsummary: A: b.\n\n${calls}\n+++\n\nBody\n`;

  it('reads fields, calls and the body, with either line ending', () => {
    const text = source('void *f(void (*g)(int))\n  Calls g.\nint count\n  Counts.');
    const parsed = parsePage('p', 'Topic', text);
    expect(parsed).toMatchObject({ section: 3, header: '', summary: 'A: b.', markdown: 'Body\n' });
    expect(parsed.calls).toEqual([
      { name: 'f', signature: 'void *f(void (*g)(int))', summary: 'Calls g.', page: 'p' },
      { name: 'count', signature: 'int count', summary: 'Counts.', page: 'p' },
    ]);
    expect(parsePage('p', 'Topic', text.replaceAll('\n', '\r\n'))).toEqual(parsed);
  });

  it('names the page and what it lacks', () => {
    expect(() => parsePage('p', '', 'Body')).toThrow('p.md has no front matter');
    expect(() => parsePage('p', '', '+++\ntitle: t\n+++\n')).toThrow('no section');
    expect(() => parsePage('p', '', source('int f(void)'))).toThrow('summary under "int f(void)"');
  });
});

describe('findPage', () => {
  it.each([
    'listen',
    'man listen',
    'man 2 listen',
    'man 3p listen',
    'man:listen',
    'listen(2)',
    'listen()',
    ' LISTEN ',
  ])('finds listen by %j', (query) => expect(findPage(query)?.id).toBe('listen'));

  it.each([
    ['utask_yield()', 'utask'],
    ['man 2 accept4', 'accept'],
    ['_setjmp', 'setjmp'],
    ['printf', 'printf'],
    ['FD_SET', 'select'],
    ['uc_link', 'ucontext_t'],
    ['dead-frame', 'findings'],
    ['<sys/queue.h>', 'queue'],
  ])('finds %s on the page %s', (query, id) => expect(findPage(query)?.id).toBe(id));

  it.each(['', ' ', 'man', 'man 2', '()', 'fork', 'liste', 'constructor'])(
    'finds nothing for %j',
    (query) => expect(findPage(query)).toBeUndefined(),
  );
});

describe('searchManual', () => {
  it('puts the page that was named first, with its summary', () => {
    for (const { id, summary } of MANUAL_PAGES)
      expect(searchManual(`man ${id}`)[0]).toMatchObject({ page: { id }, excerpt: summary });
    expect(searchManual('sem_post')[0]?.excerpt).toContain('Adds one');
  });

  it('ranks names above summaries above full text', () => {
    const found = ranking('mask');
    expect(found[0]).toBe('sigprocmask');
    expect(found.indexOf('ucontext_t')).toBeLessThan(found.indexOf('sigsuspend'));
    expect(found.indexOf('sigsuspend')).toBeLessThan(found.indexOf('sigaction'));
  });

  it('needs every word, in any order and case', () => {
    expect(ranking('unix DIGITAL').sort()).toEqual(['getcontext', 'setcontext']);
    expect(ranking('digital giraffe')).toEqual([]);
  });

  it('shows a short plain excerpt around the match', () => {
    const hits = searchManual('ECONNRESET');
    expect(hits.length).toBeGreaterThan(3);
    for (const { excerpt } of hits) expect(excerpt).toContain('ECONNRESET');
    for (const { excerpt } of [...hits, ...searchManual('thread'), ...searchManual('4096')]) {
      expect(excerpt).not.toMatch(/`|\*\*\w|\]\(man:|\n/);
      expect(excerpt.length).toBeLessThan(180);
    }
  });

  it('takes punctuation literally, and an empty query as no search', () => {
    expect(ranking('counter++')).toContain('pthread_create');
    expect(ranking('(.*[\\')).toEqual([]);
    expect(ranking('  ')).toEqual([]);
  });
});

describe('manualExamples', () => {
  it('returns runnable fences only, with their flags', () => {
    const markdown = '```c\nno\n```\n\n```c run\na\n```\n\n```c run os=freebsd\nb\n```\n';
    expect(manualExamples({ ...page('listen'), markdown })).toEqual([
      { code: 'a\n', flags: [] },
      { code: 'b\n', flags: ['os=freebsd'] },
    ]);
  });

  it('offers the backlog experiment on every system', () => {
    expect(manualExamples(page('listen')).map(({ flags }) => flags)).toEqual([['systems']]);
  });
});
