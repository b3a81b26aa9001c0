/** What the tests of sharing, saving and importing have in common. */
import type { Locator } from '@playwright/test';
import { expect, type Playground } from './playground';

export const printing = (text: string): string =>
  `#include <stdio.h>\nint main(void) { puts("${text}"); }\n`;

const editor = ({ page }: Playground): Locator => page.locator('.monaco-editor .view-lines');

export async function typeAtTop(playground: Playground, text: string): Promise<void> {
  await playground.focusEditor();
  await playground.page.keyboard.press('ControlOrMeta+Home');
  await playground.page.keyboard.type(text);
}

/** The editor draws only the lines in view, and scrolls to wherever a run comes to rest. */
export async function expectAtTop(playground: Playground, text: string | RegExp): Promise<void> {
  await expect(async () => {
    await typeAtTop(playground, '');
    await expect(editor(playground)).toContainText(text, { timeout: 1000 });
  }).toPass();
}

export async function expectSaved({ page }: Playground): Promise<void> {
  await expect(page.getByRole('banner').getByText('Saved', { exact: true })).toBeVisible();
}

/** Opens My projects, and gives its rows. */
export async function myProjects(playground: Playground): Promise<Locator> {
  await playground.choose('Project', 'My projects');
  return playground.page.getByRole('dialog').getByRole('listitem');
}

export async function pick(
  playground: Playground,
  files: Record<string, string | Uint8Array>,
): Promise<void> {
  const opening = playground.page.waitForEvent('filechooser');
  await playground.choose('Project', 'Import files');
  const mimeType = 'application/octet-stream';
  await (
    await opening
  ).setFiles(
    Object.entries(files).map(([name, data]) => ({ name, mimeType, buffer: Buffer.from(data) })),
  );
}

export async function downloaded(
  { page }: Playground,
  start: () => Promise<void>,
): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return download.path();
}
