/** The whole way, from a teacher's project to a class's grades. */
import type { Locator } from '@playwright/test';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { envelopeLink, type SourceFile } from '../src/project';
import { TEACHERS_FILE, codeOf, downloaded, lessonOf, pick, resultOf, upload } from './classroom';
import { Playground, expect, test } from './playground';

const greeter = (body: string): string => `#include <stdio.h>
#include <utask.h>

static void greet(void *name)
{
    for (int i = 0; i < 2; i++) {
        printf("%s %d\\n", (char *)name, i);
        ${body}
    }
}

int main(void)
{
    utask_initialize(UT_DEFAULT, UT_DEFAULT, 0);
    utask_create(greet, "ping");
    utask_create(greet, "pong");
    return utask_run();
}
`;
const SOLUTION = greeter('utask_yield(); /* the secret */');
const STARTER = greeter('/* take turns */');

test('an exercise is written, handed out, solved, handed in and graded', async ({
  playground: teacher,
  page,
  browser,
}) => {
  test.slow();
  const step = (name: RegExp): Promise<void> => page.getByRole('tab', { name }).click();

  await test.step('write it', async () => {
    await teacher.open();
    await teacher.setCode(SOLUTION);
    await teacher.choose('Teach', 'Make an exercise');
    await page.getByLabel('Title').fill('Take turns');
    await page.getByRole('textbox', { name: /^Task/ }).fill('Make the tasks **alternate**.');
    await expect(page.getByRole('dialog').locator('strong')).toHaveText('alternate');
    await teacher.expectAccessible();

    await page.reload();
    await teacher.choose('Teach', 'Take turns');
    await step(/Code/);
    await teacher.expectAccessible();
    await teacher.button('Edit the starter').click();
    await teacher.setCode(STARTER);
    await teacher.expectAccessible();
    await teacher.button('Back to the exercise').click();

    await step(/Checks/);
    await teacher.button('Propose checks').click();
    await expect(page.getByText(/The solution passes (\d+) of \1,/)).toBeVisible();
    await expect(page.getByText('It fixes one order of switches')).toBeVisible();
    await expect(page.getByLabel('Use “Takes turns in the right order”')).not.toBeChecked();
    await page.getByLabel('Use “Takes turns in the right order”').check();
    await page.getByLabel('Points for “Prints the right output”').fill('2.5');
    await page.getByLabel('Hide “Takes turns in the right order”').check();
    await page.getByLabel('Use “Runs without warnings”').uncheck();
    await teacher.expectAccessible();

    await teacher.button('Preview as a student').click();
    await expect(codeOf(page)).toContainText('take turns');
    await teacher.button('End the preview').click();
    await step(/Hand out/);
  });

  const link = await page.getByLabel('Link for students').inputValue();
  const own = await downloaded(teacher, 'Teacher’s file');
  const folder = await downloaded(teacher, 'Folder as a zip');
  const given = (await downloaded(teacher, 'Students’ file')).buffer.toString();
  expect(own.buffer.toString()).toContain('the secret');
  expect(Object.keys(unzipSync(folder.buffer))).toContain('take-turns/solution/main.c');
  expect(given).not.toMatch(/the secret|right order/);
  await expect(page.getByText('it opens only on this computer')).toBeVisible();
  await teacher.expectAccessible();

  const [file, unsolvedLink] = await test.step('solve it in a clean profile', async () => {
    const profile = await browser.newContext({ serviceWorkers: 'block' });
    const student = new Playground(await profile.newPage());
    await student.open(link);
    await expect(lessonOf(student.page)).toContainText('Make the tasks alternate.');
    await expect(lessonOf(student.page)).toContainText('1 hidden check');
    await expect(student.button('Solution…')).toHaveCount(0);
    await student.button('Hand in').click();
    await student.page.getByLabel('Your name').fill('=1+1');
    const unsolved = await student.page.getByLabel('Link to hand in').inputValue();
    await student.expectAccessible();
    await student.button('Close').click();

    await student.setCode(greeter('utask_yield();'));
    await student.page.reload();
    await student.button('Check').click();
    await expect(resultOf(student.page)).toHaveText(/(\d+) of \1 checks passed/);
    await student.button('Hand in').click();
    await student.page.getByLabel('Your name').fill('Student A');
    const solved = await downloaded(student, 'Download the file');
    await profile.close();
    return [solved, unsolved] as const;
  });

  await test.step('grade the class', async () => {
    await teacher.button('Close').click();
    await teacher.choose('Teach', 'Grade a class');
    await expect(teacher.button('File…')).toBeVisible();
    await teacher.expectAccessible();
    await pick(page, () => teacher.button('File…').click(), [folder]);
    const zip = zipSync({
      'endless/main.c': strToU8(greeter('for (;;);')),
      'broken/main.c': strToU8(greeter('utask_yield(')),
    });
    const files = [file, upload('class.zip', zip), upload('damaged.json', '{"form')];
    await pick(page, () => teacher.button('Files…').click(), files);
    await page.getByLabel('Links to submissions').fill(unsolvedLink);
    await expect(page.getByRole('status', { name: 'Progress' })).toHaveText(
      'Graded 5 submissions. 1 passed every check. 1 could not be read.',
    );
    const row = (name: string): Locator => page.getByRole('row').filter({ hasText: name });
    await expect(row('broken')).toContainText('does not compile');
    await expect(row('damaged').first()).toContainText('No mark');
    await expect(row('not valid JSON')).toBeVisible();
    await expect(row('endless')).toContainText(/steps|still running/);
    await teacher.expectAccessible();

    const cell = page.getByRole('button', { name: '=1+1 fails “Prints the right output”' });
    await cell.click();
    await expect(teacher.console).toContainText('ping 1');
    await expect(teacher.console).not.toContainText('pong');
    await teacher.expectAccessible();
    await teacher.button('Back to the results').click();
    await expect(cell).toBeFocused();

    const csv = (await downloaded(teacher, 'Download CSV')).buffer.toString();
    expect(csv).toMatch(/^\ufeffsubmission,passed,total,.*Takes turns in the right order/);
    expect(csv).not.toContain('Runs without warnings');
    expect(csv).toMatch(/^Student A,(\d+),\1(,pass)+,5.5,5.5,$/m);
    expect(csv).toMatch(/^'=1\+1,/m);
  });

  await test.step('open one submission by its link', async () => {
    await teacher.button('Close').click();
    await page.goto(unsolvedLink);
    await expect(page.getByText('Handed in for “Take turns”.')).toBeVisible();
    await expect(teacher.console).toContainText('pong 1');
  });
});

test('a student imports their files, follows a changed starter, and goes on elsewhere', async ({
  playground: student,
  page,
  browser,
}) => {
  const lab = JSON.parse(TEACHERS_FILE.buffer.toString()).payload;
  const isOwn = ({ path }: SourceFile): boolean => path === 'task.c';
  const linkWith = (text: string): string => {
    const starter = lab.starter.map((file: SourceFile) => (isOwn(file) ? { ...file, text } : file));
    return envelopeLink('./', 'exercise', { ...lab, starter, solution: null }, 1);
  };
  const given = `/* The task. */\n\nint answer(void) { return 0; }\n${lab.starter.find(isOwn).text}`;
  const corrected = linkWith(`/* Corrected. */\n${given}`);
  const expectOwnWork = async ({ page }: Playground): Promise<void> => {
    await page.getByRole('tab', { name: 'task.c' }).click();
    await expect(codeOf(page)).toContainText('return 123');
  };

  await student.open(linkWith(given));
  await student.button('Import my work…').click();
  await student.expectAccessible();
  const own = upload('task.c.txt', given.replace('0', '123'));
  await pick(page, () => student.button('Files…').click(), [own]);
  await expectOwnWork(student);

  await page.goto(corrected);
  await expect(lessonOf(page)).toContainText('The starter has changed');
  await student.button('Carry my work over').click();
  await expectOwnWork(student);
  await expect(codeOf(page)).toContainText('Corrected.');
  await student.button('Hand in').click();
  await page.getByLabel('Your name').fill('Student A');
  const handedIn = await page.getByLabel('Link to hand in').inputValue();

  const profile = await browser.newContext({ serviceWorkers: 'block' });
  const elsewhere = new Playground(await profile.newPage());
  await elsewhere.open(new URL(corrected, page.url()).href);
  await expect(lessonOf(elsewhere.page)).toBeVisible();
  await elsewhere.page.goto(handedIn);
  await elsewhere.button('Continue this work').click();
  await expect(elsewhere.button('Check')).toBeVisible();
  await expectOwnWork(elsewhere);
  await profile.close();
});
