import { readFileSync } from 'node:fs';
import { expect, test } from './playground';

test('the Scheduler panel shows that a woken thread went to the wrong queue', async ({
  playground,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await playground.open();
  await playground.run(readFileSync('tests/queues/wrong-queue.c', 'utf8'));
  await expect(playground.console).toContainText('nobody is ready');

  const scheduler = await playground.panel('Scheduler');
  const cards = (row) => scheduler.getByRole('list', { name: row }).getByRole('button');
  await expect(cards('door.waiters')).toHaveText([/ben\s+READY/]);
  await expect(cards('run_queue')).toHaveCount(0);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await playground.expectAccessible();
  }

  // Before the unlock it waited there with good reason.
  for (const label of ['main', 'cy', 'main', 'ada']) {
    const step = await playground.step();
    await page.keyboard.press('Shift+F9');
    await expect.poll(() => playground.step()).toBeLessThan(step);
    await expect(cards('Running')).toContainText([label]);
  }
  await expect(cards('door.waiters')).toHaveText([/ben\s+BLOCKED/]);
  await expect(cards('run_queue')).toHaveText([/cy\s+READY/]);

  await cards('run_queue').focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Frames of').locator('option:checked')).toHaveText('ben');
});

test('the cycle of a deadlock is drawn', async ({ playground, page }) => {
  await playground.open('./#example=deadlock');
  await playground.position.press('End');
  const cycle = page.getByRole('list', { name: 'Deadlock' }).getByRole('listitem');
  await expect(cycle).toHaveText([/waits for mutex .* holds/, /waits for mutex .* holds/]);
  await playground.expectAccessible();
});
