import { readFileSync } from 'node:fs';
import { TEACHERS_FILE, codeOf, lessonFile, lessonOf, pick, resultOf, upload } from './classroom';
import { Playground, expect, test } from './playground';

test('a prediction comes before the run', async ({ playground, page }) => {
  await playground.open();
  await playground.choose('Lessons', 'When the function returns');
  const prediction = page.getByLabel('Your prediction');
  await playground.button('Make a prediction').click();
  await expect(prediction).toBeFocused();
  await prediction.fill('go\nred');
  await page.reload();
  await expect(prediction).toHaveValue('go\nred');
  await playground.expectAccessible();
  await playground.button('Run').click();
  await expect(page.getByLabel('Notices')).toContainText('Commit to your prediction first');
  await expect(playground.position).toHaveCount(0);

  await playground.button('Commit and watch').click();
  await expect(resultOf(page)).toHaveText('The program does something else.');
  await expect(playground.console).toContainText('green');
  await expect(prediction).not.toBeEditable();
  await page.getByRole('button', { name: /^Go to step/ }).click();
  await expect(playground.console).not.toContainText('green');
  await expect(playground.console).toContainText('blue');
  await playground.expectAccessible();

  await playground.button('Start over').click();
  await prediction.fill(lessonFile('uc-link/solution/answer.txt'));
  await playground.button('Commit and watch').click();
  await expect(resultOf(page)).toHaveText('You predicted it.');
  await page.reload();
  await playground.button('Lessons').click();
  await expect(page.getByRole('menuitemcheckbox', { checked: true })).toHaveText(
    /function returns/,
  );
  await playground.expectAccessible();
});

test('a bug is fixed, and a look at the solution or a failure keeps the work', async ({
  playground,
  page,
}) => {
  await playground.open('./#lesson=dead-frame');
  await playground.setCode(
    lessonFile('dead-frame/starter/main.c').replace('remember();', '$& // mine'),
  );
  await playground.button('Show a hint').click();
  await playground.button('Check').click();
  await expect(resultOf(page)).toContainText('0 of');
  await playground.expectAccessible();

  await lessonOf(page).getByText('Stops dialling once it connects').click();
  await page.getByRole('button', { name: /^Go to step/ }).click();
  await expect(lessonOf(page)).toContainText('the check’s own run');
  await expect(page.getByRole('tabpanel', { name: /^Problems/ })).toContainText('dead-frame');
  await playground.button('Solution…').click();
  await playground.button('Show the solution').click();
  await expect(codeOf(page)).toContainText('outlives');
  await playground.expectAccessible();

  await page.reload();
  await expect(codeOf(page)).toContainText('mine');
  await expect(lessonOf(page)).toContainText('Hint 1 of');
  await expect(lessonOf(page)).not.toContainText('Hint 2 of');
  await playground.button('Start over').click();
  await expect(codeOf(page)).not.toContainText('mine');
  await playground.button('Undo').click();
  await expect(codeOf(page)).toContainText('mine');

  await playground.setCode(lessonFile('dead-frame/solution/main.c'));
  await playground.button('Check').click();
  await expect(resultOf(page)).toHaveText(/(\d+) of \1 checks passed/);
  await playground.button('Next lesson').click();
  await expect(page).toHaveURL(/#lesson=first-context$/);
  await playground.button('Fold away the lesson').click();
  await expect(playground.button('Check')).toBeHidden();
  await playground.expectAccessible();
});

test('the thread library grows from the student’s own files', async ({ playground, page }) => {
  await playground.open('./#lesson=own-switch');
  await playground.setCode(`/* mine */\n${lessonFile('own-switch/solution/switch.S')}`);
  await playground.button('Check').click();
  await expect(lessonOf(page)).toContainText('one instruction that loads');
  await playground.button('A first frame, by hand').click();
  await expect(codeOf(page)).toContainText('context_make');
  await page.getByRole('tab', { name: 'switch.S' }).click();
  await expect(codeOf(page)).toContainText('mine');

  await playground.button('Check').click();
  await expect(lessonOf(page)).toContainText('the start address must be the next word');
  await playground.expectAccessible();
  await playground.button('Use the course’s code instead').click();
  await page.getByRole('tab', { name: 'switch.S' }).click();
  await expect(codeOf(page)).toContainText('pushq');
  await expect(codeOf(page)).not.toContainText('mine');

  await page.goto('./#lesson=time-slices');
  await expect(page.getByRole('tab', { name: 'timer.c' })).toBeInViewport({ ratio: 0.9 });
});

test('a failed check leads to its cause, where the balance goes down', async ({
  playground,
  page,
}) => {
  await playground.open('./#lesson=race');
  await playground.button('Check').click();
  await expect(lessonOf(page)).toContainText('east loaded 407');
  await playground.expectAccessible();
  await playground.button('Show lost-update in the run').click();
  await expect(playground.narration).toContainText('stores 408 over 452');
  const variables = await playground.panel('Variables');
  await expect(variables).toContainText(/balance\s*=\s*408/);
  await page.keyboard.press('Shift+F8');
  await expect(variables).toContainText(/balance\s*=\s*452/);
});

test('stored progress opens in each format, and a newer one is kept', async ({
  playground,
  page,
}) => {
  const stored = (format: number): Record<string, object> =>
    JSON.parse(readFileSync(`src/ui/classroom/lesson/fixtures/format-${format}.json`, 'utf8'));
  const store = (records: Record<string, object>): Promise<void> =>
    page.evaluate((records) => {
      for (const [key, value] of Object.entries(records)) localStorage[key] = JSON.stringify(value);
    }, records);

  await playground.open('./#lesson=dead-frame');
  for (const format of [1, 2]) {
    await store(stored(format));
    await page.reload();
    await expect(codeOf(page)).toContainText('mine');
    await expect(lessonOf(page)).toContainText(/You have passed this one[^]*Hint 1 of/);
    await page.goto('./#lesson=uc-link');
    await expect(page.getByLabel('Your prediction')).toHaveValue('go\nred');
    await page.goto('./#lesson=dead-frame');
  }

  const key = 'ucontext-playground/classroom/lesson/dead-frame';
  await store({ [key]: { format: 3 } });
  await page.reload();
  await playground.button('Show a hint').click();
  await expect(page.getByLabel('Notices')).toContainText('newer version');
  expect(await page.evaluate((key) => localStorage[key], key)).toBe('{"format":3}');
});

test('a program is written in two tabs, and both edits last', async ({ playground, page }) => {
  await playground.open('./#lesson=first-context');
  const other = new Playground(await page.context().newPage());
  await other.open('./#lesson=first-context');
  await other.setCode('int main(void) { return 0; }');
  await other.page.keyboard.press('ControlOrMeta+Home');
  await other.page.keyboard.type('// there\n');

  await page.bringToFront();
  await expect(codeOf(page)).toContainText('there');
  await other.page.close();
  await playground.focusEditor();
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.type('// and ');
  await page.reload();
  await expect(codeOf(page)).toContainText('// and // there');

  await playground.setCode(lessonFile('first-context/solution/main.c'));
  await playground.button('Check').click();
  await expect(resultOf(page)).toHaveText(/(\d+) of \1 checks passed/);
  await page.reload();
  await expect(resultOf(page)).toHaveText('You have passed this one.');
});

test('a starter runs and is checked without the compiler, but an edit is not failed for its lack', async ({
  playground,
  page,
}) => {
  await page.context().route(/compiler\.worker/, (route) => route.abort());
  await playground.open('./#lesson=first-context');
  await playground.button('Check').click();
  await expect(resultOf(page)).toContainText('0 of');
  await playground.setCode(lessonFile('first-context/solution/main.c'));
  await playground.button('Check').click();
  await expect(page.getByLabel('Notices')).toContainText('The compiler could not be downloaded');
  await expect(lessonOf(page)).not.toContainText('does not compile');
});

test('an exercise’s text can run no script and load nothing', async ({ playground, page }) => {
  const text = [
    '<script>document.title = "ran"</script>',
    '<img src="beacon" onerror="document.title = \'ran\'">',
    '![picture](beacon) [link](javascript:document.title="ran")',
    '<iframe src="beacon"></iframe><style>@import "beacon";</style>',
  ].join('\n\n');
  const payload = {
    ...{ version: 1, id: 'text', title: '<img src=beacon>', kind: 'write', checks: [] },
    ...{ explanation: text, task: text, watch: text, hints: [text] },
    starter: [{ path: 'main.c', text: 'int main(void) { return 0; }' }],
  };
  const file = { format: 'ucontext-playground', kind: 'exercise', version: 1, payload };
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));

  await playground.open();
  const open = (): Promise<void> => playground.choose('Lessons', 'Open an exercise file');
  await pick(page, open, [upload('text.json', JSON.stringify(file))]);
  await playground.button('Show a hint').click();
  const lesson = lessonOf(page);
  await expect(lesson.getByText('<script>')).toHaveCount(4);
  await expect(lesson.locator('script, img, iframe, style, [href], [onerror]')).toHaveCount(0);
  await lesson.getByText('link', { exact: true }).first().click();
  await expect(page).toHaveTitle(/^<img src=beacon>/);
  expect(requests.filter((url) => url.includes('beacon'))).toEqual([]);

  const wrong = { ...file, payload: { ...payload, kind: 'guess' } };
  await pick(page, open, [upload('wrong.json', JSON.stringify(wrong))]);
  await expect(page.getByLabel('Notices')).toContainText('"kind"');
});

test('presentation mode makes the type large', async ({ playground, page }) => {
  await playground.open('./#lesson=scheduler');
  await expect(page.getByRole('tab', { name: 'task.c' })).toHaveAttribute('aria-selected', 'true');
  await playground.choose('Teach', 'Presentation mode');
  await expect(page.locator('html')).toHaveCSS('font-size', '18px');
  await playground.expectAccessible();
});

test('a teacher’s exercise is removed with its work, and can be brought back', async ({
  playground,
  page,
}) => {
  await playground.open();
  await pick(page, () => playground.choose('Lessons', 'Open an exercise file'), [TEACHERS_FILE]);
  await playground.button('Show a hint').click();
  await playground.button('Remove from Lessons').click();
  await expect(lessonOf(page)).toHaveCount(0);
  await playground.button('Undo').click();
  await expect(lessonOf(page)).toContainText('Hint 1 of');
  const link = page.url();

  await playground.button('Remove from Lessons').click();
  await page.reload();
  await playground.button('Lessons').click();
  await expect(page.getByRole('group', { name: 'From your teacher' })).toHaveText(
    /^\s*From your teacher\s*Open an exercise file…\s*$/,
  );
  await page.goto(link);
  await expect(lessonOf(page)).toContainText('Show a hint');
});
