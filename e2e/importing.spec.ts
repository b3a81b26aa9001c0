import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { packFile } from '../src/project';
import {
  downloaded,
  expectAtTop,
  expectSaved,
  myProjects,
  pick,
  printing,
  typeAtTop,
} from './projects';
import { expect, test, type Playground } from './playground';

/** Drags files from the disk, as from a file manager, and drops them on the editor. */
async function drop({ page }: Playground, ...files: string[]): Promise<void> {
  const input = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await input.send('Input.dispatchDragEvent', { type, x: 200, y: 200, data });
  }
}

function onDisk(files: Record<string, string>): (path: string) => string {
  const place = (path: string): string => test.info().outputPath(path);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(place(path)), { recursive: true });
    writeFileSync(place(path), text);
  }
  return place;
}

const LAB = {
  'lab 3/main.c': '#include "lib/say.h"\nint main(void) { say(); }\n',
  'lab 3/lib/say.h': '#include <stdio.h>\n#define say() puts("from a folder")\n',
  'lab 3/.git/HEAD': 'ref',
};

test('a dropped folder runs and is saved, and a picked one is the same', async ({
  playground,
  page,
}) => {
  const place = onDisk(LAB);
  await playground.open();
  await drop(playground, place('lab 3'));
  await expect(playground.console).toContainText('from a folder');
  await expectSaved(playground);

  await playground.choose('Project', 'New project');
  await expect(page).toHaveTitle(/^Untitled/);
  const opening = page.waitForEvent('filechooser');
  await playground.choose('Project', 'Import a folder');
  await (await opening).setFiles(place('lab 3'));
  await expect(page.getByRole('tab', { name: 'lib/say.h' })).toBeVisible();
  await expect(await myProjects(playground)).toContainText(['lab 3', 'lab 3']);
});

test('a zip with two mains asks which to run and tells what was skipped', async ({
  playground,
  page,
}) => {
  const zip = zipSync({
    'hw/a.c': strToU8(printing('first')),
    'hw/b test.c': Buffer.from(
      `\ufeff${printing('zweite Größe').replaceAll('\n', '\r\n')}`,
      'utf16le',
    ),
    'hw/report.pdf': strToU8('%PDF'),
    '__MACOSX/hw/._a.c': new Uint8Array([0, 5, 22, 7]),
  });
  await playground.open();
  await pick(playground, { 'hw.zip': zip });
  await expect(page.getByLabel('Files left out').getByRole('listitem')).toContainText([
    'report.pdf',
  ]);
  await page.getByRole('radio', { name: 'b test.c' }).check();
  await playground.expectAccessible();
  await playground.button('Open as a new project').click();
  await expect(playground.console).toContainText('zweite Größe');
});

test('a lab folder runs as make builds it, with its data and without its stray file', async ({
  playground,
  page,
}) => {
  const place = onDisk({
    'lab/Makefile': 'CFLAGS = -DUNIT=\\"jobs\\"\ndemo: demo.o count.o\n',
    'lab/demo.c':
      '#include <stdio.h>\nint count(void);\nint main(void) { printf("%d %s\\n", count(), UNIT); }\n',
    'lab/count.c':
      '#include <stdio.h>\nint count(void) { int n; fscanf(fopen("jobs.txt", "r"), "%d", &n); return n; }\n',
    'lab/jobs.txt': '12\n',
    'lab/unit_test.c': '#include <check.h>\n',
    'lab/demo.o': '',
    'lab/report.pdf': '%PDF',
  });
  await playground.open();
  await drop(playground, place('lab'));
  await expect(page.getByLabel('Files left out').getByRole('listitem')).toContainText([
    'report.pdf',
    'demo.o',
  ]);
  await playground.button('Open as a new project').click();
  await expect(playground.console).toContainText('12 jobs');

  await page.getByRole('tab', { name: 'jobs.txt' }).click();
  await typeAtTop(playground, '3');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(playground.console).toContainText('312 jobs');

  await page.getByRole('tab', { name: 'Problems' }).click();
  await expect(page.getByLabel('Files that this program does not use')).toContainText(
    /unit_test\.c.*check\.h/s,
  );
  await playground.expectAccessible();
});

test('a file without main can join the open project', async ({ playground, page }) => {
  await playground.open();
  await pick(playground, { 'queue.h': 'struct queue;\n' });
  await playground.button('Add to the open project').click();
  await expect(page.getByRole('tablist', { name: 'Files' })).toContainText(/main\.c.*queue\.h/s);
});

test('an exported zip has a Makefile and the library, and imports again', async ({
  playground,
  page,
}) => {
  await playground.open();
  const path = await downloaded(playground, () => playground.choose('Project', 'Export'));
  const zip = readFileSync(path);
  expect(Object.keys(unzipSync(zip))).toEqual(
    expect.arrayContaining(['Round-robin/Makefile', 'Round-robin/library/utask.c']),
  );
  await playground.choose('Project', 'New project');
  await expect(page).toHaveTitle(/^Untitled/);
  await pick(playground, { 'export.zip': zip });
  await expect(playground.console).toContainText('lift-off!');
});

test('what cannot be imported is explained, and changes nothing', async ({ playground, page }) => {
  const refusals: [Record<string, string>, RegExp][] = [
    [{ 'notes.pdf': '%PDF' }, /no \.c or \.h file/],
    [{ 'cut.zip': 'PK' }, /zip.* damaged|not a zip/i],
    [{ 'huge.c': 'x'.repeat(2 ** 20 + 1) }, /1 MiB/],
    [{ 'task.json': packFile('exercise', {}) }, /exercise/],
  ];
  await playground.open();
  for (const [files, reason] of refusals) {
    await pick(playground, files);
    await expect(page.getByLabel('Notices')).toContainText(reason);
    await playground.button('Dismiss').click();
  }
  await expectAtTop(playground, 'Three tasks');
});

test('a drop is ignored while a dialog is open', async ({ playground, page }) => {
  const place = onDisk({ 'ignored.c': printing('a'), 'taken.c': printing('b') });
  await playground.open();
  await playground.button('Share').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await drop(playground, place('ignored.c'));
  await playground.button('Close').click();
  await drop(playground, place('taken.c'));
  await expect(page).toHaveTitle(/^taken/);
  await expect(await myProjects(playground)).toHaveCount(1);
});
