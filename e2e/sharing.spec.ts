import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Locator } from '@playwright/test';
import { newProject, projectLink, readLink, type Project } from '../src/project';
import {
  downloaded,
  expectAtTop,
  expectSaved,
  myProjects,
  pick,
  printing,
  typeAtTop,
} from './projects';
import { expect, Playground, test } from './playground';

const linkField = ({ page }: Playground): Locator => page.getByRole('textbox', { name: 'Link' });
const linkTo = (project: Project): string =>
  projectLink('./', { project, inputs: [], step: null, panel: null });

async function typeANumber(playground: Playground): Promise<void> {
  await playground.open('./#example=typed-input');
  await playground.page.getByLabel('Standard input').fill('41');
  await playground.page.keyboard.press('Enter');
  await expect(playground.console).toContainText('another?');
}

test('an unchanged example is a short link, with the step if wanted', async ({
  playground,
  page,
  baseURL,
}) => {
  await playground.open('./#step=12&example=round-robin');
  await expect.poll(() => playground.step()).toBe(12);
  await playground.button('Share').click();
  await expect(page.getByLabel('Open at this step')).toBeChecked();
  await page.getByLabel('Open at this step').uncheck();
  await expect(linkField(playground)).toHaveValue(`${baseURL}#example=round-robin`);
  await page.getByLabel('Open at this step').check();
  await expect(linkField(playground)).toHaveValue(`${baseURL}#step=12&example=round-robin`);
  await playground.expectAccessible();
  await page.getByRole('tab', { name: 'QR code' }).click();
  await expect(page.getByRole('img', { name: 'QR code of the link' })).toBeVisible();
  await playground.expectAccessible();
  await page.getByRole('tab', { name: 'Embed' }).click();
  await expect(page.getByLabel('HTML to embed')).toHaveValue(/^<iframe src=".*#embed&amp;step=12/);
  await playground.expectAccessible();
});

test('a link opens in a clean profile at the same step, input and panel', async ({
  playground,
  page,
  browser,
}) => {
  await typeANumber(playground);
  await playground.panel('Variables');
  await playground.button('Share').click();
  await page.getByLabel('Open at this step').check();
  const link = await linkField(playground).inputValue();
  const step = await playground.step();

  const profile = await browser.newContext();
  const teacher = new Playground(await profile.newPage());
  await teacher.open(`${link}).`);
  await expect.poll(() => teacher.step()).toBe(step);
  await expect(teacher.console).toContainText('adder: 41 so far');
  await expect(teacher.page.getByRole('tabpanel', { name: 'Variables' })).toBeVisible();
  await profile.close();
});

test('a link to Problems stays there once its program runs', async ({ playground, page }) => {
  await playground.open('./#panel=problems&example=stack-overflow');
  await expect(page.getByRole('tabpanel', { name: 'Problems' })).toContainText('stack-overflow');
});

test('the step and inputs of an older build stay out of the link', async ({ playground, page }) => {
  await typeANumber(playground);
  await typeAtTop(playground, '// changed');
  await playground.button('Share').click();
  await expect(page.getByLabel('Open at this step')).toBeDisabled();
  const link = readLink(await linkField(playground).inputValue());
  expect(link).toMatchObject({ kind: 'project', snapshot: { inputs: [], step: null } });
});

test('copying works without the clipboard API', async ({ playground, page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'clipboard'));
  await playground.open();
  await playground.button('Share').click();
  const link = await linkField(playground).inputValue();
  await playground.button('Copy').click();
  await expect(playground.button('Copied')).toBeVisible();
  await playground.button('Close').click();
  await playground.choose('Project', 'Rename');
  await page.getByLabel('Project name').press('ControlOrMeta+V');
  await expect(page.getByLabel('Project name')).toHaveValue(link);
});

test('a long link is said to be long, and its file opens the same', async ({
  playground,
  page,
}) => {
  const noise = createHash('shake256', { outputLength: 3000 }).update('seed').digest('hex');
  const text = `${printing('from a file')}// ${noise}\n`;
  await page.goto(linkTo(newProject('Long', [{ path: 'main.c', text }])));
  await expect(page).toHaveTitle(/^Long/);
  await playground.button('Share').click();
  await expect(page.getByRole('dialog')).toContainText('cut one over 2,000');
  const file = await downloaded(playground, () => playground.button('Download a file').click());
  await page.getByRole('tab', { name: 'QR code' }).click();
  await expect(page.getByRole('dialog')).toContainText('A QR code holds at most');
  await playground.button('Close').click();
  await playground.choose('Project', 'New project');
  await expect(page).toHaveTitle(/^Untitled/);
  await pick(playground, { 'Long.json': readFileSync(file) });
  await expect(playground.console).toContainText('from a file');
});

test('a cut link and one from a newer version say so', async ({ playground, page }) => {
  const link = linkTo(newProject('Cut', [{ path: 'main.c', text: printing('cut') }]));
  await playground.open(link.slice(0, -9));
  await expect(page.getByRole('alert')).toContainText('This link is damaged');
  await page.goto(link.replace('project=1.', 'project=99.'));
  await expect(page.getByText('made by a newer version')).toBeVisible();
  await expect(page).toHaveTitle(/^Round robin/);
});

test('markup in every field stays text', async ({ playground, page }) => {
  const markup = (field: string): string => `<img src=x id=injected alt=${field}>`;
  const text = `#include <stdio.h>
#include "utask.h"
// ${markup('source')}
#warning ${markup('warning')}
void task(void *name) { printf("%s\\n", (char *)name); utask_yield(); }
int main(int argc, char **argv) {
  char line[80];
  puts(fgets(line, sizeof line, stdin));
  utask_initialize(0, 0, 0);
  puts(argv[argc - 1]);
  utask_create(task, "<b id=injected>t</b>");
  return utask_run();
}`;
  const settings = { args: [markup('argument')], stdin: markup('input') };
  const name = `"></iframe>${markup('name')}`;
  const injected = page.locator('#injected');
  await playground.open(
    linkTo(newProject(name, [{ path: `${markup('file')}.c`, text }], settings)),
  );
  await expect(playground.console).toContainText(markup('input'));
  await expect(playground.console).toContainText(markup('argument'));
  await expect(page.getByRole('tab', { name: markup('file') })).toBeVisible();
  await expect(
    page.getByRole('tabpanel', { name: 'Scheduler' }).getByText('<b id=injected>').first(),
  ).toBeVisible();
  await page.getByRole('tab', { name: 'Problems' }).click();
  await expect(page.getByRole('tabpanel', { name: 'Problems' })).toContainText(markup('warning'));
  await expectAtTop(playground, 'alt=source');
  await expect(injected).toHaveCount(0);

  await playground.button('Share').click();
  await page.getByRole('tab', { name: 'Embed' }).click();
  await expect(page.getByLabel('HTML to embed')).toHaveValue(/^<iframe [^<>]*><\/iframe>$/);
  await expect(injected).toHaveCount(0);
  await playground.button('Close').click();

  await typeAtTop(playground, ' ');
  await expectSaved(playground);
  await expect(await myProjects(playground)).toContainText([name]);
  await expect(injected).toHaveCount(0);
  await playground.button('Close').click();

  await pick(playground, {
    'main.c': printing('x'),
    [`${markup('skipped')}.pdf`]: new Uint8Array([0, 255]),
  });
  await expect(page.getByRole('dialog')).toContainText(markup('skipped'));
  await expect(injected).toHaveCount(0);
});
