import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { downloaded, lessonFile, pick, upload } from './classroom';
import { Playground, expect, test } from './playground';

const PREDICTION = { label: 'When the function returns' };

test('grading can be cancelled and resumed, and takes dropped files', async ({
  playground,
  page,
}) => {
  // Held back, so that grading cannot finish before it is cancelled.
  let release = (): void => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.context().route(/checks\.worker/, (route) => released.then(() => route.continue()));
  await playground.open();
  await playground.choose('Teach', 'Grade a class');
  const dataTransfer = await page.evaluateHandle((right) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([right], 'right.txt'));
    transfer.items.add(new File(['go\nred'], 'wrong.txt'));
    return transfer;
  }, lessonFile('uc-link/solution/answer.txt'));
  await page
    .getByRole('group', { name: 'The submissions' })
    .dispatchEvent('drop', { dataTransfer });
  await page.getByLabel('A saved exercise').selectOption(PREDICTION);

  const progress = page.getByRole('status', { name: 'Progress' });
  await playground.button('Cancel').click();
  await expect(progress).toHaveText('Stopped after 0 of 2.');
  release();
  await playground.button('Go on').click();
  await expect(progress).toHaveText('Graded 2 submissions. 1 passed every check.');
  await page.getByRole('button', { name: /predicts "red" for line 2/ }).click();
  await expect(page.getByRole('rowheader')).toHaveText(['wrong.txt']);
});

test('a folder’s grades outlast a reload, and another exercise makes another class', async ({
  playground,
  page,
}) => {
  const folder = test.info().outputPath('class');
  const answers = { ann: lessonFile('uc-link/solution/answer.txt'), bob: 'go\nred' };
  for (const [name, answer] of Object.entries(answers)) {
    mkdirSync(`${folder}/${name}`, { recursive: true });
    writeFileSync(`${folder}/${name}/answer.txt`, answer);
  }
  const saved = page.getByLabel('A saved exercise');
  const progress = page.getByRole('status', { name: 'Progress' });
  await playground.open();
  await playground.choose('Teach', 'Grade a class');
  await saved.selectOption(PREDICTION);
  await pick(page, () => playground.button('Folder…').last().click(), folder);
  await expect(progress).toHaveText('Graded 2 submissions. 1 passed every check.');
  await expect(page.getByText('Kept in this browser')).toBeVisible();

  await page.reload();
  await playground.choose('Teach', 'Grade a class');
  await expect(page.getByRole('rowheader')).toHaveText(['ann', 'bob']);
  await page.getByRole('button', { name: /^bob fails/ }).click();
  await expect(playground.console).toContainText('blue');
  await playground.button('Back to the results').click();

  await saved.selectOption({ label: 'Whose turn is it?' });
  await playground.button('Keep the table').click();
  await expect(progress).toHaveText('Graded 2 submissions. 1 passed every check.');
  await saved.selectOption({ label: 'Whose turn is it?' });
  await playground.button('Grade the same work again').click();
  await expect(progress).toHaveText('Graded 2 submissions. 0 passed every check.');
  await saved.selectOption(PREDICTION);
  await playground.button('Start a new class').click();
  await expect(progress).toHaveCount(0);
  await page.getByRole('combobox', { name: 'Class' }).selectOption({ index: 1 });
  await expect(progress).toHaveText('Graded 2 submissions. 1 passed every check.');
});

test('nobody is failed because the checks could not be loaded', async ({ playground, page }) => {
  await page.context().route(/checks\.worker/, (route) => route.abort());
  await playground.open();
  await playground.choose('Teach', 'Grade a class');
  await page.getByLabel('A saved exercise').selectOption(PREDICTION);
  await pick(page, () => playground.button('Files…').click(), [upload('ann.txt', 'go')]);
  await expect(page.getByRole('dialog')).toContainText('The checks could not be started');
  await expect(page.getByRole('status', { name: 'Progress' })).toHaveText('Stopped after 0 of 1.');
});

test('two tabs merge a class, whose marks reach a roster and come back from a backup', async ({
  playground: first,
  page,
  browser,
}) => {
  const second = new Playground(await page.context().newPage());
  for (const tab of [first, second]) {
    await tab.open();
    await tab.choose('Teach', 'Grade a class');
    await tab.page.getByLabel('A saved exercise').selectOption(PREDICTION);
  }
  const right = lessonFile('uc-link/solution/answer.txt');
  const give = (tab: Playground, ...files: [string, string][]): Promise<void> =>
    pick(
      tab.page,
      () => tab.button('Files…').click(),
      files.map((file) => upload(...file)),
    );
  await give(first, ['user1.txt', right], ['other.txt', right]);
  await give(second, ['user2.txt', 'go']);
  for (const tab of [first, second]) await expect(tab.page.getByRole('rowheader')).toHaveCount(3);
  await second.page.close();

  const roster = upload('roster.csv', 'Name,Username\nA,user1\nB,user2\nC,user3\nD,user4');
  await pick(page, () => first.button('Roster…').click(), [roster]);
  await expect(page.getByText('1 submission not in the roster')).toBeVisible();
  await page.getByRole('button', { name: 'for other.txt' }).click();
  await page.getByLabel('Student in the roster').selectOption('user4');
  await page.getByRole('button', { name: 'for user2.txt' }).click();
  const form = page.getByRole('group', { name: 'Mark of user2.txt' });
  await form.getByLabel('Your points').fill('0.5');
  await form.getByLabel('Comment').fill('The first line is right.');
  await first.expectAccessible();
  const sheet = (await downloaded(first, 'Roster with marks')).buffer.toString();
  expect(sheet).toContain('\nA,user1,1\nB,user2,0.5\nC,user3,\nD,user4,1\n');
  const feedback = unzipSync((await downloaded(first, 'Feedback files')).buffer);
  expect(strFromU8(feedback['user2-txt.txt']!)).toMatch(/0.5 of 1 point[^]*first line is right/);

  await expect(page.getByText('Safari does after seven days')).toBeVisible();
  await first.button('Back up…').click();
  const backup = await downloaded(first, 'Download a backup');
  await first.expectAccessible();
  const profile = await browser.newContext({ serviceWorkers: 'block' });
  const fresh = new Playground(await profile.newPage());
  await fresh.open(page.url());
  await fresh.choose('Project', 'Back up and restore');
  await pick(fresh.page, () => fresh.button('Restore a backup…').click(), [backup]);
  await expect(fresh.page.getByRole('status', { name: 'Restored' })).toContainText(
    '1 graded class',
  );
  await fresh.button('Close').click();
  await fresh.choose('Teach', 'Grade a class');
  expect((await downloaded(fresh, 'Roster with marks')).buffer.toString()).toBe(sheet);
  await profile.close();
});

test('a class of release 1 opens, and one that cannot be read is reported and kept', async ({
  playground,
  page,
}) => {
  const old = JSON.parse(readFileSync('src/classroom/fixtures/format-1/graded-class.json', 'utf8'));
  const records = {
    'value/graded-class': { format: 1, value: old },
    'value/graded-class/uc-link': { format: 1, value: { submissions: 'cut' } },
  };
  /** Stores `given`, and returns what the second key then holds. */
  const store = (given: object): Promise<unknown> =>
    page.evaluate(async (given) => {
      const opening = indexedDB.open('ucontext-playground');
      opening.onupgradeneeded = () => opening.result.createObjectStore('records');
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const all = opening.result.transaction('records', 'readwrite').objectStore('records');
      for (const [key, value] of Object.entries(given)) all.put(value, key);
      const reading = all.get('value/graded-class/uc-link');
      await new Promise((resolve) => (all.transaction.oncomplete = resolve));
      return reading.result;
    }, given);
  await playground.open();
  await store(records);
  await playground.choose('Teach', 'Grade a class');
  await expect(page.getByRole('rowheader').first()).toHaveText(old.submissions[0].row.submission);
  await expect(page.getByText('A stored class cannot be opened')).toBeVisible();

  await playground.button('New class').click();
  await page.getByLabel('A saved exercise').selectOption(PREDICTION);
  await pick(page, () => playground.button('Files…').click(), [upload('a.txt', 'go')]);
  await expect(page.getByText('Kept in this browser')).toBeVisible();
  expect(await store({})).toEqual(records['value/graded-class/uc-link']);
});
