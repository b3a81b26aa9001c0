import type { Page } from '@playwright/test';
import { pick, upload } from './classroom';
import { expect, test } from './playground';

const GREETER = `#include <stdio.h>
int main(int argc, char **argv) { printf("Bye %s\\n", argc > 1 ? argv[1] : "nobody"); }`;

const heightOf = async (page: Page, selector: string) =>
  (await page.locator(selector).first().boundingBox())!.height;
const linesInView = async (page: Page) =>
  (await heightOf(page, '.monaco-editor')) / (await heightOf(page, '.view-line'));

test('a first visit explains itself, has room for the code, and leads to lesson 1', async ({
  playground,
  page,
}) => {
  await playground.open();
  const guide = page.getByRole('region', { name: 'Guide' });
  await expect(guide).toContainText('see every context switch');
  await expect(guide).toContainText('Watch three tasks take turns');
  await expect(page.getByText(/Paused. Press Step/)).toBeVisible();
  await expect(page.getByRole('list', { name: 'Next up' }).getByRole('listitem')).toHaveText([
    /pong/,
    /rocket/,
  ]);
  await expect(playground.button('Next switch')).toHaveText('Next switch');
  await expect(playground.button('Try other schedules')).toBeVisible();
  await expect(page.getByRole('group', { name: 'Stack of ping' })).toBeInViewport();
  await expect(page.getByRole('list', { name: 'player' })).toBeInViewport();
  expect(await linesInView(page)).toBeGreaterThanOrEqual(24);

  await expect(playground.narration).toContainText(/picks ping.*Skipped \d+ steps of library code/);
  await playground.button('Step').click();
  await expect(playground.narration).toHaveText('ping is in player, and runs main.c:19 next.');

  const stacks = page.getByRole('tabpanel', { name: 'Stacks' });
  const height = async () => (await stacks.boundingBox())!.height;
  const usual = await height();
  await playground.button('Enlarge Stacks').click();
  await expect.poll(height).toBeGreaterThan(1.5 * usual);
  await stacks
    .getByRole('button', { name: /^utask_yield/ })
    .first()
    .click();
  await expect(page.locator('.view-line', { hasText: 'swapcontext' }).first()).toContainText(
    'pong',
  );
  await playground.button('Enlarge Console').click();
  await expect(stacks).toBeHidden();
  await playground.console.getByText('pong 1').click();
  await expect(playground.console).toHaveText('ping 1 pong 1');
  await expect.poll(height).toBe(usual);
  await playground.console.focus();
  for (const key of ['ArrowUp', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  await expect(playground.console).toHaveText('ping 1');

  await playground.button('Start lesson 1').click();
  await expect(page.getByRole('region', { name: 'Lesson' })).toContainText('Lesson 1 of');
  await expect(guide).toBeHidden();
  expect(await linesInView(page)).toBeGreaterThanOrEqual(24);
  await playground.choose('Examples', 'Round robin');
  await expect(guide).toHaveText(/^\s*Watch three tasks/);
});

test('a run is out of date after an edit or a failed build, until the code matches it again', async ({
  playground,
  page,
}) => {
  await playground.open();
  const marks = page.getByText('out of date');
  const output = page.getByRole('tabpanel', { name: 'Console' });
  await playground.focusEditor();
  await expect(marks).toHaveCount(0);

  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('?');
  await expect(playground.narration).toContainText('out of date');
  await expect(output).not.toHaveCSS('opacity', '1');
  await expect(page.getByRole('note', { name: 'What to watch' })).toBeVisible();

  await playground.run();
  await expect(playground.narration).toContainText(/The build failed.*out of date/);
  await expect(page.getByRole('tabpanel', { name: 'Problems' })).toContainText('The build failed');
  await playground.expectAccessible();

  await playground.focusEditor();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(playground.narration).toContainText('picks ping');
  await expect(marks).toHaveCount(0);
  await expect(output).toHaveCSS('opacity', '1');
});

test('after Check the panels show the run that failed, and the work stays editable', async ({
  playground,
  page,
}) => {
  const payload = {
    version: 1,
    id: 'greet',
    title: 'Greet',
    kind: 'fix',
    explanation: 'Greet the first argument.',
    starter: [{ path: 'main.c', text: GREETER }],
    checks: [{ name: 'Greets Ada', settings: { args: ['Ada'] }, expect: { stdout: ['Hi Ada'] } }],
  };
  const file = { format: 'ucontext-playground', kind: 'exercise', version: 1, payload };
  await playground.open();
  const choose = () => playground.choose('Lessons', 'Open an exercise file');
  await pick(page, choose, [upload('greet.json', JSON.stringify(file))]);
  await playground.button('Check').click();
  const shown = page.getByRole('note', { name: 'The run shown' });
  await expect(shown).toContainText('Greets Ada');
  await playground.position.press('End');
  await expect(playground.console).toHaveText('Bye Ada');

  await playground.run(GREETER.replace('Bye', 'Hi'));
  await expect(playground.console).toHaveText('Hi nobody');
  await expect(shown).toBeHidden();
  await playground.button('Check').click();
  await expect(playground.console).toHaveText('Hi Ada');
});

test("release 1's pane sizes are kept, and a notice goes away without covering the timeline", async ({
  playground,
  page,
}) => {
  const group = (limits: string, layout: number[]) =>
    JSON.stringify({ [limits]: { expandToSizes: {}, layout } });
  await page.addInitScript(
    (stored) => {
      for (const [key, value] of Object.entries(stored))
        localStorage.setItem(`ucontext-playground/${key}`, value);
    },
    {
      'paneforge:rows': group('{"defaultSize":78,"minSize":30},{"minSize":8}', [70, 30]),
      'paneforge:columns': group('{"defaultSize":50,"minSize":20},{"minSize":20}', [60, 40]),
      'paneforge:left': group('{"defaultSize":70,"minSize":15},{"minSize":8}', [55, 45]),
      'height-scheduler': '40',
      'height-manual': '100',
    },
  );
  await page.clock.install();
  await playground.open('./#example=no-such-example');
  const sizes = { 'Timeline height': '70', 'Editor width': '60', 'Upper panel height': '40' };
  for (const [name, size] of Object.entries(sizes))
    await expect(page.getByRole('separator', { name })).toHaveAttribute('aria-valuenow', size);

  const notice = page.getByRole('alert').filter({ hasText: 'no example named' });
  const timeline = page.getByRole('region', { name: 'Timeline' });
  await playground.button('Enlarge the timeline').click();
  const box = (await notice.boundingBox())!;
  expect(box.y + box.height).toBeLessThanOrEqual((await timeline.boundingBox())!.y);
  await page.clock.runFor(21_000);
  await expect(notice).toBeHidden();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a lesson can be read, answered and stepped', async ({ playground, page }) => {
    await page.goto('./#lesson=round-robin');
    await page.getByLabel('Your prediction').fill('ant');
    await playground.button('Code and panels').tap();
    await expect(page.locator('.keyword').first()).toHaveText('static');
    await playground.button('Lesson').tap();
    await playground.button('Commit and watch').tap();
    await expect(page.getByRole('status', { name: 'Result' })).toContainText('something else');

    await playground.button('Restart').tap();
    await expect(playground.narration).toContainText('no switch yet');
    await playground.button('Next switch').tap();
    await playground.panel('Stacks');
    const frame = page.getByRole('group', { name: 'Stack of ant' }).getByRole('button').last();
    await expect(frame).toBeInViewport({ ratio: 0.9 });
    await expect(playground.narration).toBeInViewport();
    await playground.expectAccessible();
  });
});
