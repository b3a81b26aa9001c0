import type { Locator, Page } from '@playwright/test';
import { newProject, projectLink } from '../src/project';
import { expect, test, type Playground } from './playground';

const FILES = {
  'main.c': `#include <stdio.h>
#include "queue.h"
struct queue jobs;
int total = 7;
int main(void) {
  struct queue *q = &jobs;
  /* é😀 */ push(q, total);
  { int total = 40; push(q, total); }
  printf("%d %d\\n", q->length, twice(total));
  return 0;
}
`,
  'queue.h': `struct queue { int length; struct queue *next; };
/* Adds at the end. */
void push(struct queue *q, int value);
int twice(int n);
`,
  'queue.c': `#include "queue.h"
void push(struct queue *q, int value) {
  for (int i = 0; i < value; i++)
    q->length++;
}
`,
  'twice.s': '.globl twice\ntwice:\n  leal (%rdi,%rdi), %eax\n  ret\n',
};

async function open(playground: Playground): Promise<void> {
  const files = Object.entries(FILES).map(([path, text]) => ({ path, text }));
  const project = newProject('Queue', files);
  await playground.open(projectLink('./', { project, inputs: [], step: null, panel: null }));
  await expect(playground.console).toContainText('47 14');
}

const code = (page: Page): Locator => page.locator('.monaco-editor .view-lines').first();
const tab = (page: Page, name: string): Locator => page.getByRole('tab', { name });

/** The middle of the first `word` on the line that has `line` in it. */
async function pointAt(page: Page, line: string, word: string): Promise<[number, number]> {
  return code(page)
    .locator('.view-line', { hasText: line })
    .first()
    .evaluate((element, word): [number, number] => {
      const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      while (!texts.nextNode()!.textContent!.includes(word));
      const range = document.createRange();
      const start = texts.currentNode.textContent!.indexOf(word);
      range.setStart(texts.currentNode, start);
      range.setEnd(texts.currentNode, start + word.length);
      const { x, y, width, height } = range.getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    }, word);
}

async function press(page: Page, line: string, word: string, keys: string): Promise<void> {
  // The panes may still be taking their sizes.
  await expect(async () => {
    await page.mouse.click(...(await pointAt(page, line, word)));
    await expect(page.locator('.monaco-editor.focused')).toBeVisible({ timeout: 2000 });
  }).toPass();
  await page.keyboard.press(keys);
}

async function rename(page: Page, line: string, word: string, name: string): Promise<void> {
  await press(page, line, word, 'F2');
  await expect(page.locator('.rename-box input')).toBeFocused();
  await page.keyboard.type(`${name}\n`);
}

test('the editor explains names and finds them in other files', async ({ playground, page }) => {
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(request.url()));
  await open(playground);
  await expect(code(page)).toBeVisible();
  expect(fetched.filter((url) => /(language|format)\.worker|clang-format/.test(url))).toEqual([]);

  await press(page, 'printf', 'printf', 'ControlOrMeta+B');
  await playground.button('Restart').click();
  await expect(playground.position).toHaveAttribute('aria-valuenow', '0');
  await playground.run();
  await expect(code(page).locator('.view-line', { hasText: 'printf' })).toContainText('main');
  const hover = page.locator('.monaco-hover:visible');
  for (const [line, word, text] of [
    ['printf', 'total', 'int total = 7'],
    ['printf', 'length', 'int length = 47'],
    ['é😀', 'push', 'Adds at the end.'],
    ['printf', 'printf', 'Open the manual page'],
  ]) {
    await page.mouse.move(0, 0);
    await expect(hover).toHaveCount(0);
    await page.mouse.move(...(await pointAt(page, line, word)), { steps: 2 });
    await expect(hover).toContainText(text);
  }
  await page.mouse.move(0, 0);

  await press(page, 'é😀', 'push', 'F12');
  await expect(tab(page, 'queue.c')).toHaveAttribute('aria-selected', 'true');
  await press(page, 'q->length', 'length', 'Shift+F12');
  const references = page.locator('.peekview-widget');
  await expect(references).toContainText('References (3)');
  await expect(references.getByRole('treeitem', { name: /main\.c/ }).first()).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(references).toHaveCount(0);

  await tab(page, 'main.c').click();
  await press(page, 'return', 'return', 'ControlOrMeta+Shift+O');
  await expect(page.locator('.quick-input-list .monaco-list-row')).toHaveText([
    /jobs/,
    /total/,
    /main/,
  ]);
  await page.keyboard.press('Escape');

  await page.mouse.click(...(await pointAt(page, 'printf', 'twice')), { button: 'right' });
  await expect(page.locator('.monaco-menu-container .monaco-scrollable-element')).toHaveCSS(
    'background-color',
    'rgb(255, 255, 255)',
  );
  await page.getByRole('menuitem', { name: 'Go to Definition' }).click({ delay: 200 });
  await expect(tab(page, 'twice.s')).toHaveAttribute('aria-selected', 'true');
  await expect(code(page).getByText('%eax')).toHaveCSS('color', 'rgb(11, 90, 165)');
});

test('the editor completes, fixes and formats code', async ({ playground, page }) => {
  await open(playground);
  await press(page, 'q = &jobs', 'jobs', 'End');
  await page.keyboard.type('\n/* ü */ q.');
  const suggestions = page.locator('.suggest-widget.visible .monaco-list-row');
  await expect(suggestions).toHaveText([/^length/, /^next/]);
  await page.keyboard.press('Tab');
  await page.keyboard.type(' = 100;\npu');
  await expect(suggestions.first()).toContainText('push');
  await page.keyboard.press('Tab');
  await page.keyboard.type('(q, ');
  await expect(page.locator('.parameter-hints-widget .parameter.active')).toHaveText('int value');
  await page.keyboard.type('strlen("abc"))    ;');
  await expect(code(page)).toContainText('q->length = 100;');

  await expect(page.locator('.squiggly-warning')).toHaveCount(1);
  await expect(page.locator('.codicon-light-bulb, .codicon-gutter-lightbulb')).toBeVisible();
  // That warning may be about half of what was typed. The next check then closes the list.
  await expect(async () => {
    await page.keyboard.press('Escape');
    await press(page, 'strlen', 'strlen', 'Alt+Enter');
    const fixes = page.locator('.action-widget').first();
    await expect(fixes).toContainText('Add #include <string.h>', { timeout: 5000 });
  }).toPass();
  await page.keyboard.press('Enter');
  await expect(code(page)).toContainText('#include <string.h>');

  const download = page
    .context()
    .waitForEvent('request', (request) => /clang-format.*\.wasm/.test(request.url()));
  await page.keyboard.press('Shift+Alt+F');
  await download;
  await expect(code(page)).toContainText('push(q, strlen("abc"));');
  await playground.run();
  await expect(playground.console).toContainText('150 14');
});

test('a rename reaches every file, is undone in all, or is refused', async ({
  playground,
  page,
}) => {
  await open(playground);
  await rename(page, 'printf', 'total', 'q');
  await expect(page.getByText("'q' already has another meaning at main.c:6")).toBeVisible();
  await press(page, 'printf', 'printf', 'F2');
  await expect(page.locator('.monaco-editor-overlaymessage')).toContainText(
    'belongs to the C library',
  );

  await rename(page, 'printf', 'twice', 'doubled');
  await expect(page.getByText('Renamed to doubled in 4 places, in 3 files.')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(code(page)).toContainText('twice(total)');
  await tab(page, 'twice.s').click();
  await expect(code(page)).toContainText('twice:');
  await tab(page, 'main.c').click();
  await press(page, 'return', 'return', 'ControlOrMeta+Shift+Z');
  await tab(page, 'twice.s').click();
  await expect(code(page)).toContainText('doubled:');

  // Undo still reaches a file that has been edited since, and keeps that edit.
  await press(page, 'leal', 'leal', 'End');
  await page.keyboard.type('; incl %eax');
  await tab(page, 'main.c').click();
  await press(page, 'return', 'return', 'ControlOrMeta+Z');
  await expect(code(page)).toContainText('twice(total)');
  await playground.run();
  await expect(playground.console).toContainText('47 15');
});

test('a dialog acts on the file and the project that it was opened for', async ({
  playground,
  page,
}) => {
  await open(playground);
  await playground.button('Restart').click();
  await expect(playground.position).toHaveAttribute('aria-valuenow', '0');
  await press(page, 'return', 'return', 'ControlOrMeta+F');
  await expect(page.getByRole('textbox', { name: 'Find' })).toBeFocused();
  for (let step = 1; step <= 4; step++) {
    await page.keyboard.press('F8');
    await expect(playground.position).toHaveAttribute('aria-valuenow', `${step}`);
  }
  await expect(tab(page, 'main.c')).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('Escape');

  // The dialog arrives only when Play has gone on to another file.
  await page.route(/FileDialog.*\.js/, async (route) => {
    await playground.button('Play').click();
    await expect(tab(page, 'queue.c')).toHaveAttribute('aria-selected', 'true');
    await route.continue();
  });
  await playground.button('Rename or delete this file').click();
  await page
    .getByRole('dialog', { name: 'main.c' })
    .getByRole('button', { name: 'Delete' })
    .click();
  await expect(tab(page, 'main.c')).toHaveCount(0);
  await expect(tab(page, 'queue.c')).toBeVisible();
  await playground.button('Undo').click();
  await expect(tab(page, 'main.c')).toBeVisible();

  await playground.button('Rename or delete this file').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  const project = newProject('Other', [{ path: 'main.c', text: 'int main(void) {}' }]);
  await page.goto(projectLink('./', { project, inputs: [], step: null, panel: null }));
  await expect(page.getByRole('dialog')).toHaveCount(0);
});
