import { readdirSync, readFileSync, statSync } from 'node:fs';
import { expectAtTop, expectSaved, myProjects, printing } from './projects';
import { expect, Playground } from './playground';
import { SITE, test } from './static-host';

test.use({ savesData: false });

test('the site works under a sub-path, and asks for nothing outside it', async ({
  playground,
  page,
  context,
  host,
}) => {
  const outside: string[] = [];
  context.on('request', (request) => {
    if (!request.url().startsWith(host.url) && /^http/.test(request.url()))
      outside.push(request.url());
  });
  await playground.open(host.url);
  await playground.run(printing('under a path'));
  await expect(playground.console).toContainText('under a path');
  await playground.button('Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  expect(link).toContain(`${host.url}#project=`);
  await playground.button('Close').click();

  const opening = context.waitForEvent('page');
  await playground.choose('Project', 'Licences');
  await expect(await opening).toHaveURL(`${host.url}licences.txt`);
  expect(outside).toEqual([]);
});

test('on plain HTTP, all but working offline works', async ({
  playground,
  page,
  context,
  host,
}) => {
  // Loopback counts as secure, so the site is given another name, which never leaves the browser.
  const classroom = 'http://classroom.test/';
  await context.route(`${classroom}**`, async (route) =>
    route.fulfill({
      response: await route.fetch({ url: route.request().url().replace(classroom, host.url) }),
    }),
  );
  await playground.open(classroom);
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await playground.run(printing('in class'));
  await expect(playground.console).toContainText('in class');
  await expectSaved(playground);
  await playground.button('Share').click();
  await playground.button('Copy').click();
  await expect(playground.button('Copied')).toBeVisible();
});

test("the snippet works in another origin's page, and saves nothing", async ({
  playground,
  page,
  context,
  host,
}) => {
  await playground.open('./#step=12&example=round-robin');
  await expect.poll(() => playground.step()).toBe(12);
  await playground.button('Share').click();
  await page.getByLabel('Open at this step').check();
  await page.getByRole('tab', { name: 'Embed' }).click();
  const snippet = await page.getByLabel('HTML to embed').inputValue();
  host.changed.set('course.html', `<!doctype html><h1>Week 3</h1>${snippet}`);

  await page.goto(`${host.url}course.html`);
  const frame = page.frameLocator('iframe');
  const position = frame.getByRole('slider', { name: 'Position' });
  await expect(position).toHaveAttribute('aria-valuenow', '12');
  await expect(frame.getByRole('button', { name: 'Project', exact: true })).toHaveCount(0);
  await frame.getByRole('button', { name: 'Step', exact: true }).click();
  await expect(position).not.toHaveAttribute('aria-valuenow', '12');
  await frame.locator('.monaco-editor .view-lines').click();
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.type('// tried');

  const opening = context.waitForEvent('page');
  await frame.getByRole('button', { name: 'Open in the playground' }).click();
  const full = new Playground(await opening);
  await expectAtTop(full, '// tried');
  await myProjects(full);
  await expect(full.page.getByRole('dialog')).toContainText('Nothing yet');
});

test('the site fits static hosts, and carries the notices of what it ships', () => {
  const names = readdirSync(`${SITE}/assets`);
  const size = (name: string): number => statSync(`${SITE}/assets/${name}`).size;
  expect(Math.max(...names.map(size))).toBeLessThanOrEqual(25 * 2 ** 20);
  expect(names.length).toBeLessThan(1000);
  const firstPart = names.filter((name) => name.endsWith('.pack')).map(size);
  expect(firstPart.reduce((sum, each) => sum + each)).toBeLessThanOrEqual(7.5e6);

  const notices = readFileSync(`${SITE}/licences.txt`, 'utf8');
  const shipped = [
    'LLVM',
    '@wasm-fmt/clang-format',
    'musl',
    'wasi-libc',
    'binaryen',
    'monaco-editor',
    'svelte',
    'uqr',
  ];
  const fonts = ['@fontsource-variable/inter', '@fontsource-variable/jetbrains-mono'];
  const inWorkersOnly = ['@bjorn3/browser_wasi_shim', 'brotli-dec-wasm'];
  for (const name of [...shipped, ...fonts, ...inWorkersOnly])
    expect(notices).toContain(`=\n${name}`);
});
