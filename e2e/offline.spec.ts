import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { needingPieces } from '../tests/support/programs';
import { expectAtTop, printing, typeAtTop } from './projects';
import { expect, Playground } from './playground';
import { SITE, test, type StaticHost } from './static-host';

test.use({ serviceWorkers: 'allow', savesData: false });

const NEW_STYLE = 'assets/next-release.css';
const read = (path: string): string => readFileSync(`${SITE}/${path}`, 'utf8');
const oldStyle = (): string => /assets\/[^"]+\.css/.exec(read('index.html'))![0];

async function visit(playground: Playground, host: StaticHost): Promise<void> {
  await playground.page.goto(host.url);
  await playground.page.waitForFunction(() => navigator.serviceWorker.controller);
}

const compilerFiles = ({ requests }: StaticHost): string[] =>
  requests.filter((path) => /\.(pack|piece)$/.test(path));

/** The host forbids caching, so the browser's own cache cannot be what saves the second download. */
function expectNothingFetchedTwice(host: StaticHost): void {
  expect(compilerFiles(host)).toEqual([...new Set(compilerFiles(host))]);
}

/** A release in which one asset has a new name, and the old one is gone from the server. */
function publish({ changed }: StaticHost, revision: number): void {
  const renamed = (path: string): string => read(path).replaceAll(oldStyle(), NEW_STYLE);
  changed.set(NEW_STYLE, read(oldStyle())).set(oldStyle(), null);
  changed.set('index.html', renamed('index.html'));
  changed.set(
    'service-worker.js',
    renamed('service-worker.js').replaceAll('"revision":"', `$&${revision}-`),
  );
}

/** Resolves to how the new service worker's install ended. */
function lookForRelease(page: Page): Promise<string> {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const outcome = new Promise<string>((resolve) => {
      registration.onupdatefound = () => {
        const worker = registration.installing!;
        worker.onstatechange = () => worker.state !== 'installing' && resolve(worker.state);
      };
    });
    await registration.update();
    return outcome;
  });
}

const isKept = (page: Page, path: string): Promise<boolean> =>
  page.evaluate(async (path) => (await caches.match(path)) !== undefined, path);
const styleOf = (page: Page): Promise<string | null> =>
  page.locator('link[rel=stylesheet]').first().getAttribute('href');

test('after one visit, everything works with no network', async ({ playground, page, host }) => {
  await visit(playground, host);
  await expect(page.getByLabel('Notices')).toContainText('now also works offline');
  expectNothingFetchedTwice(host);
  host.stop();

  // This tab's compiler is older than the service worker.
  await playground.run(needingPieces('at once'));
  await expect(playground.console).toContainText('at once');

  await page.goto('about:blank');
  await playground.open(`${host.url}?from=mail#example=generator`);
  await playground.run(needingPieces('compiled offline'));
  await expect(playground.console).toContainText('compiled offline');
  await playground.setCode('struct s { int offline; } v;int f(void){return v');
  await page.keyboard.type('.');
  await expect(page.locator('.suggest-widget')).toContainText('offline');
  await page.keyboard.press('Shift+Alt+F');
  await expect(page.locator('.view-lines')).toContainText('int f(void) {');
  await expect(await playground.panel('Manual')).toContainText('swapcontext');
  await playground.button('Project').click();
  await expect(page.getByText('Ready to work offline')).toBeVisible();
});

test.describe('with Save-Data', () => {
  test.use({ savesData: true });

  test('the compiler waits for an edit and the rest for a request', async ({
    playground,
    page,
    host,
  }) => {
    await playground.open(host.url);
    await playground.focusEditor();
    expect(compilerFiles(host)).toEqual([]);
    await playground.run(printing('on demand'));
    await expect(playground.console).toContainText('on demand');
    await playground.button('Project').click();
    expect(host.requests).not.toContain('service-worker.js');
    await page.getByRole('menuitem', { name: 'Download to work offline' }).click();
    await expect(page.getByLabel('Notices')).toContainText('now also works offline');
  });
});

test('a new release waits to be asked for, and never mixes with the old', async ({
  playground,
  page,
  context,
  host,
}) => {
  await visit(playground, host);
  await typeAtTop(playground, '// before');

  // A failed install keeps what it did fetch, so each fault is in a file that was never sent.
  publish(host, 1);
  host.changed.set(NEW_STYLE, null);
  expect(await lookForRelease(page), 'with a file missing').toBe('redundant');
  publish(host, 2);
  host.changed.delete('index.html');
  expect(await lookForRelease(page), 'with the old page').toBe('redundant');
  publish(host, 3);
  expect(await lookForRelease(page)).toBe('installed');
  await expect(page.getByText('A new version')).toBeVisible();
  await page.keyboard.type(' and after');

  const other = new Playground(await context.newPage());
  await other.page.goto(`${host.url}#embed&example=generator`);
  expect(await styleOf(other.page)).toContain(oldStyle());
  // A request that never ends keeps the old worker busy, and must not hold up the reload.
  host.changed.set('assets/slow', new Promise(() => {}));
  await other.page.evaluate(() => void fetch('assets/slow'));
  await expect.poll(() => host.requests).toContain('assets/slow');

  await Promise.all([page.waitForEvent('load'), playground.button('Reload').click()]);
  expect(await styleOf(page)).toContain(NEW_STYLE);
  await expectAtTop(playground, '// before and after');
  await playground.button('Project').click();
  await expect(page.getByText('Ready to work offline')).toBeVisible();
  await expect(page.getByText('A new version')).toBeHidden();
  expect(await other.page.evaluate(async (path) => (await fetch(path)).ok, oldStyle())).toBe(true);

  await other.page.close();
  await page.reload();
  await expect.poll(() => isKept(page, oldStyle())).toBe(false);
  expectNothingFetchedTwice(host);
});
