import { readFileSync } from 'node:fs';
import { importFiles } from '../src/project';
import { downloaded, expectAtTop, expectSaved, myProjects, printing, typeAtTop } from './projects';
import { expect, Playground, test } from './playground';

test('a reload while typing reopens the work, not the link it came from', async ({
  playground,
  page,
}) => {
  await playground.open('./#example=generator');
  await typeAtTop(playground, '// first');
  await page.reload();
  await expectAtTop(playground, '// first');
  await typeAtTop(playground, '// second');
  await page.reload();
  await expectAtTop(playground, '// second// first');
  await expect(await myProjects(playground)).toHaveCount(1);
});

test('a returning visitor gets the last project, paused', async ({ playground, page, context }) => {
  await playground.open();
  await playground.setCode('int main(void) { for (int forever = 0;;) forever++; }');
  await page.close();
  const later = new Playground(await context.newPage());
  await later.open();
  await expectAtTop(later, 'forever++');
  await expect(later.page.getByText('Paused.')).toBeVisible();
  expect(await later.step()).toBe(0);
});

test('examples and links overwrite nothing', async ({ playground, page }) => {
  await playground.open();
  await typeAtTop(playground, '// one');
  await playground.choose('Examples', 'Round robin');
  await expect(page.getByText('Saves as you edit')).toBeVisible();
  await page.reload();
  await expect(page.getByText('Saves as you edit')).toBeVisible();
  await page.goto('./#example=typed-input');
  await expectAtTop(playground, 'reads numbers');
  await typeAtTop(playground, '// two');
  const rows = await myProjects(playground);
  await expect(rows).toContainText(['Typed input', 'Round robin']);
  await rows.getByRole('button', { name: /^Round robin/ }).click();
  await expectAtTop(playground, '// one');
});

test('two tabs on one project both keep their work', async ({ playground, page, context }) => {
  await playground.open();
  await typeAtTop(playground, '// shared');
  await expectSaved(playground);
  const second = new Playground(await context.newPage());
  await second.page.goto('./');
  await expectAtTop(second, '// shared');

  await typeAtTop(playground, '// left');
  await expectSaved(playground);
  await typeAtTop(second, '// right');
  await expect(second.page.getByText('Another tab changed')).toBeVisible();
  await expect(second.page).toHaveTitle(/^Round robin \(copy\)/);

  await second.page.reload();
  await expectAtTop(second, '// right// shared');
  await page.reload();
  await expectAtTop(playground, '// left// shared');
  await expect(await myProjects(playground)).toHaveCount(2);
});

test('projects are renamed, taken back to a version, and deleted', async ({ playground, page }) => {
  await playground.open();
  await playground.setCode(printing('a good version, which is long enough to be missed'));
  await expectSaved(playground);
  await playground.setCode('oops');
  const rows = await myProjects(playground);
  await playground.button('Rename: Round robin').click();
  await page.getByLabel('Project name').fill('Lab 3');
  await playground.expectAccessible();
  await page.keyboard.press('Enter');
  await playground.button('Earlier versions: Lab 3').click();
  await expect(page.getByRole('dialog')).toContainText('a good version');
  await playground.expectAccessible();
  await playground.button('Go back to this version').click();
  await expectAtTop(playground, 'a good version');
  await expect(page).toHaveTitle(/^Lab 3/);

  await playground.choose('Project', 'Earlier versions');
  await expect(page.getByRole('dialog')).toContainText('oops');
  await playground.button('Close').click();

  await myProjects(playground);
  await playground.button('Delete: Lab 3').click();
  await playground.expectAccessible();
  await playground.button('Cancel').click();
  await playground.expectAccessible();
  await playground.button('Delete: Lab 3').click();
  await playground.button('Delete').click();
  await expect(rows).toHaveCount(0);
  await playground.open();
  await expect(page).toHaveTitle(/^Round robin/);
});

test('blocked storage is said, and the work can be downloaded', async ({ playground, page }) => {
  await page.addInitScript(() => {
    const get = (): never => {
      throw new DOMException('Denied', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage']) Object.defineProperty(window, name, { get });
  });
  await playground.open();
  await typeAtTop(playground, '// precious');
  await expect(page.getByText('blocks storage')).toBeVisible();
  await expect(page.getByText('Not saved', { exact: true })).toBeVisible();
  const zip = await downloaded(playground, () => playground.button('Download').click());
  const { project } = importFiles([{ path: 'work.zip', bytes: readFileSync(zip) }]);
  expect(project.files[0]?.text).toMatch(/^\/\/ precious/);

  // The work is still only in this tab once something else is open.
  await playground.choose('Examples', 'Round robin');
  const warning = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  await (await warning).accept();
});

test('full storage is said, and the draft outlives a reload', async ({ playground, page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  page.on('dialog', (warning) => warning.accept());
  await playground.open();
  await typeAtTop(playground, '// precious');
  await expect(page.getByText('storage is full')).toBeVisible();
  await page.reload();
  await expectAtTop(playground, '// precious');
  await expect(page.getByText('Not saved', { exact: true })).toBeVisible();
  const keys = await page.evaluate(() => Object.keys(localStorage));
  expect(keys.filter((key) => key.includes('/draft/'))).toHaveLength(1);
});
