import type { Page } from '@playwright/test';
import { expect, test } from './playground';

async function openByKeyboard(page: Page, name: string, tabsAfterStacks: number) {
  await page.getByRole('tab', { name: 'Stacks' }).focus();
  for (let tab = 0; tab < tabsAfterStacks; tab++) await page.keyboard.press('ArrowRight');
  return page.getByRole('tabpanel', { name, exact: true });
}

for (const colorScheme of ['light', 'dark'] as const) {
  test.describe(colorScheme, () => {
    test.use({ colorScheme, contextOptions: { reducedMotion: 'reduce' } });

    test('Switch and Memory open by keyboard and follow the run', async ({ playground, page }) => {
      await playground.open();
      await expect(playground.narration).toContainText('picks ping');
      const panel = await openByKeyboard(page, 'Switch', 1);
      const registers = (name: string) => panel.getByRole('group', { name });
      await expect(registers('Processor')).toContainText('runs ping');
      await page.keyboard.press('F9');
      await expect(registers('Processor')).toContainText('runs pong');
      await expect(registers('Saved')).toContainText("ping's stack");
      await expect(registers('Loaded')).toContainText("pong's stack");
      await playground.expectAccessible();
      await page.keyboard.press('Shift+F9');
      await expect(registers('Loaded')).toContainText("ping's stack");

      await playground.open('./#example=stack-overflow');
      await expect(playground.narration).toContainText('does not fit');
      const memory = await openByKeyboard(page, 'Memory', 2);
      await expect(memory).toContainText('The overflow of deep would reach');
      await playground.expectAccessible();
    });
  });
}

test('two contexts on one stack are drawn as one column', async ({ playground, page }) => {
  await playground.open('./#lesson=shared-stack');
  await expect(playground.narration).toContainText('no switch yet');
  await page.keyboard.press('F9');
  await expect(playground.narration).toContainText('ping starts');
  await page.keyboard.press('F9');
  await expect(playground.narration).toContainText(
    'pong starts on a stack that it shares with ping',
  );
  await expect(page.getByRole('group', { name: /^Stack of/ })).toHaveCount(2);
  await expect(page.getByRole('group', { name: 'Stack of ping and pong' })).toContainText(
    'saved in left, frame overwritten',
  );
});

test('a switch in assembly stops at a breakpoint, and goes backwards', async ({
  playground,
  page,
}) => {
  await playground.open('./#example=own-swapcontext');
  await expect(playground.narration).toContainText('The program ended');
  await page.getByRole('tab', { name: 'switch.S' }).click();
  await page.locator('.monaco-editor .view-line', { hasText: 'pushq %rbp' }).click();
  await page.keyboard.press('ControlOrMeta+B');
  const panel = await playground.panel('Switch');
  await page.keyboard.press('ControlOrMeta+Shift+Enter');
  await expect(panel).toContainText('Next instruction: pushq %rbp');
  await expect(panel).toContainText('return to main, main.c:');

  for (const next of ['%rbx', '%r12', '%r13', '%r14', '%r15', '(%rdi)', '(%rsi)', 'popq %r15']) {
    await page.keyboard.press('F8');
    await expect(panel.locator('code')).toContainText(next);
  }
  await expect(panel.getByRole('table', { name: "count's stack" })).toContainText(
    'return to count',
  );
  await playground.expectAccessible();
  await page.keyboard.press('Shift+F8');
  await expect(panel.getByRole('table', { name: "main's stack" })).toContainText('return to main');
});
