import { expect, test } from './playground';

const TWO_TASKS = `#include <stdio.h>
#include "utask.h"

static void dig(int depth) {
  char ballast[1000] = {0};
  if (depth > 0) dig(depth - 1);
  else utask_yield();
}

static void digger(void *name) { dig(12); puts(name); }
static void idler(void *name) { utask_yield(); puts(name); }

int main(void) {
  utask_initialize(UT_DEFAULT, UT_DEFAULT, 0);
  utask_create(digger, "mole");
  utask_create(idler, "cat");
  utask_create(idler, "dog");
  return utask_run();
}
`;

test('an edited example shows its queue, frames, overflow warning and manual page', async ({
  playground,
  page,
}) => {
  await playground.open();
  await playground.run(TWO_TASKS);
  await expect(playground.console).toHaveText('mole cat dog');

  await playground.button('Restart').click();
  await expect(playground.console).toBeEmpty();
  await playground.button('Next switch').click();
  await playground.button('Next switch').click();
  await expect(playground.narration).toContainText(
    'mole called utask_yield at main.c:7; the scheduler picks cat, the next occupied slot.',
  );
  await expect(page.getByRole('list', { name: 'Running' })).toContainText('cat');
  await expect(page.getByRole('list', { name: 'Next up' }).getByRole('listitem')).toHaveText([
    /dog/,
    /mole/,
  ]);

  const stack = page.getByRole('group', { name: 'Stack of mole' });
  await expect(stack.getByRole('listitem')).toHaveText([
    /task_main/,
    /digger\s*:10/,
    /dig\s*:6\s*depth=12/,
    /dig\s*×10\s*:6\s*depth=11 … 2/,
    /depth=1/,
    /dig\s*:7\s*depth=0/,
    /utask_yield/,
    /saved/,
  ]);
  await expect(stack).toContainText(/8\d %/);
  await expect(page.locator('.line-label', { hasText: 'mole' })).toBeVisible();

  const problems = await playground.panel('Problems');
  await expect(problems).toContainText('mole has used more than 75 % of its stack');
  await problems.getByRole('button', { name: 'Manual: stacks' }).click();
  await expect(page.getByRole('article', { name: 'stacks(7)' })).toBeVisible();
  await page.getByRole('searchbox').fill('man 2 listen');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('article', { name: 'listen(2)' })).toContainText('OpenBSD');
  await page.getByRole('searchbox').fill('strlen');
  await page.keyboard.press('Enter');
  await expect(page.getByText('No page has that name.')).toBeVisible();
});

test('hovering gives a call its summary and a variable its value; completion offers the calls', async ({
  playground,
  page,
}) => {
  await playground.open();
  const word = (text) => page.locator('.view-line span span', { hasText: text }).first();
  await word(/^\s*utask_yield/).hover({ position: { x: 60, y: 5 } });
  await page.getByText('Open the manual page').click();
  await expect(page.getByRole('article', { name: /^utask/ })).toBeVisible();

  const line = page.locator('.view-line', { hasText: /take_turn\(name,\sround\)/ });
  await line.hover({ position: { x: 205, y: 8 } });
  await expect(page.locator('.monaco-hover:visible')).toContainText(/round\s=\s1.*in\sping/);

  await playground.setCode('');
  await page.keyboard.type('swapc');
  await expect(page.locator('.suggest-widget')).toContainText('swapcontext');
});

test('errors appear while typing, and a paste from a PDF is mended in one click', async ({
  playground,
  page,
}) => {
  await playground.open();
  await playground.setCode('#include <stdio.h>\nint main(void) {\n  puts(“hello”);\n}\n');
  await expect(page.locator('.squiggly-error').first()).toBeVisible();
  const problems = await playground.panel('Problems');
  await expect(problems).toContainText('main.c:3');
  await problems.getByRole('button', { name: 'Fix them all' }).first().click();
  await expect(problems).toContainText('No problems');
  await playground.run();
  await expect(playground.console).toHaveText('hello');
});

test('several files, and the library source read-only', async ({ playground, page }) => {
  await playground.open();
  await playground.setCode(
    '#include <stdio.h>\nint answer(void);\nint main(void) { printf("%d\\n", answer()); }',
  );
  await playground.button('New file').click();
  await page.getByLabel('File name').fill('lib/answer.c');
  await page.keyboard.press('Enter');
  await playground.run('int answer(void) { return 42; }');
  await expect(playground.console).toHaveText('42');

  await playground.choose('Library sources', 'ucontext.c');
  await expect(page.locator('.view-lines')).toContainText('WebAssembly');
  await playground.setCode('overwritten');
  await expect(page.getByText('Library source, to read')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+End');
  await expect(page.locator('.view-lines')).toContainText('makecontext');
});

test('an endless loop can be stopped, and meets the step limit', async ({ playground, page }) => {
  await playground.open();
  await playground.run(
    '#include <stdio.h>\nint main(void) { for (;;) puts("again and again and again and again"); }',
  );
  await expect(page.getByText('Only the last 4 MiB of output is kept.')).toBeVisible();
  await playground.button('Stop').click();
  await expect(page.getByText(/Paused. Press Step/)).toBeVisible();

  await playground.run('int main(void) { for (;;); }');
  await playground.button('Explain').click();
  await expect(page.getByText('still running at the limit of 200,000,000 steps')).toBeVisible();
  await page.getByRole('button', { name: /Go on/ }).click();
  await expect(page.getByText('still running at the limit of 400,000,000 steps')).toBeVisible();
});

test('recursion 100,000 calls deep fits in a worker', async ({ playground }) => {
  await playground.open();
  await playground.run(
    '#include <stdio.h>\nint depth(int n) { return n ? depth(n - 1) + 1 : 0; }\nint main(void) { printf("%d\\n", depth(100000)); }',
  );
  await expect(playground.console).toHaveText('100000');
});

test('Play steps by itself until it is paused', async ({ playground }) => {
  await playground.open();
  await playground.button('Play').click();
  await expect(playground.console).toContainText('pong 2');
  await playground.button('Pause').click();
  await expect(playground.button('Play')).toBeVisible();
  await playground.run();
  await expect(playground.console).toContainText('lift-off!');
  await expect(playground.narration).toContainText('ended with status 0');
});
