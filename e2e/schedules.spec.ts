import { execFileSync } from 'node:child_process';
import { expect, test } from './playground';

test('trying schedules finds the lost update, and opens the failing run', async ({
  playground,
  page,
}) => {
  await playground.open('./#example=lost-update');
  await expect(playground.narration).toContainText('The program ended');
  const correct = await playground.console.innerText();

  await playground.button('Try other schedules').click();
  await expect(page.getByRole('dialog')).toContainText('200 runs, with');
  const rarest = page.getByRole('list', { name: 'Outcomes' }).getByRole('listitem').first();
  const wrong = (await rarest.locator('pre').innerText()).trim();
  expect(correct).not.toContain(wrong);
  await rarest.getByRole('button', { name: /Open seed/ }).click();
  await expect(playground.narration).toContainText(/(east|west) stores \d+ over \d+ in counter/);
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('lost update');

  // The history of the counter, by keyboard.
  const lostAt = await playground.step();
  await playground.panel('Variables');
  await playground.button('History of counter').press('Enter');
  const history = page.getByRole('region', { name: 'History of counter' });
  const lost = history.getByRole('row').filter({ hasText: 'Its last read was before' }).first();
  await expect(lost.getByRole('button')).toHaveAttribute('aria-current', 'true');
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await playground.expectAccessible();
  }
  await lost.getByRole('button').press('ArrowUp');
  await expect.poll(() => playground.step()).toBeLessThan(lostAt);
  await playground.button('Next write').press('Enter');
  await expect.poll(() => playground.step()).toBe(lostAt);
  await playground.button('Back to the variables').press('Enter');
  await expect(playground.button('History of counter')).toBeFocused();

  await playground.position.press('End');
  await expect(playground.console).toContainText(wrong);

  await playground.button('Restart').click();
  await expect(playground.console).toBeEmpty();
  await expect(async () => {
    await playground.button('Next switch').click();
    await expect(playground.narration).toContainText('SIGALRM preempted', { timeout: 500 });
  }).toPass();
});

test('a seed gives the same run in the browser and in Node', async ({ playground, page }) => {
  const command = [
    'dist-cli/main.js',
    'run',
    'src/content/examples/two-threads',
    '--seed',
    '7',
    '--json',
  ];
  const { stdout, steps, switches } = JSON.parse(
    execFileSync(process.execPath, command, { encoding: 'utf8' }),
  );

  await playground.open('./#example=two-threads');
  await playground.button('Settings').click();
  await page.getByLabel('Seed').fill('7');
  await playground.button('Apply and run').click();
  await expect(playground.narration).toContainText(
    `after ${steps.toLocaleString('en-US')} steps and ${switches} context switches`,
  );
  await expect(playground.console).toHaveText(stdout);
});
