/** The page as the browser tests use it: by the names that a person or a screen reader meets. */
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';

export class Playground {
  readonly page: Page;
  readonly console: Locator;
  readonly narration: Locator;
  readonly position: Locator;

  constructor(page: Page) {
    this.page = page;
    this.console = page.getByRole('log', { name: 'Console' });
    this.narration = page.getByRole('status', { name: 'Narration' });
    this.position = page.getByRole('slider', { name: 'Position' });
  }

  async open(address = './'): Promise<void> {
    await this.page.goto(address);
    await expect(this.position).toBeVisible();
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  async choose(menu: string, item: string | RegExp): Promise<void> {
    await this.button(menu).click();
    await this.page.locator('[role^=menuitem]').filter({ hasText: item }).first().click();
  }

  /** Brings a panel to the front. */
  async panel(name: string): Promise<Locator> {
    await this.page.getByRole('tab', { name, exact: true }).click();
    return this.page.getByRole('tabpanel', { name, exact: true });
  }

  async focusEditor(): Promise<void> {
    await this.page.locator('.monaco-editor .view-lines').click();
  }

  /** Replaces the open file, as a paste does. */
  async setCode(text: string): Promise<void> {
    await this.focusEditor();
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page
      .locator('.monaco-editor textarea')
      .first()
      .evaluate((input, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text);
        input.dispatchEvent(
          new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
        );
      }, text);
  }

  async run(text?: string): Promise<void> {
    if (text !== undefined) await this.setCode(text);
    await this.button('Run').click();
  }

  async step(): Promise<number> {
    return Number(await this.position.getAttribute('aria-valuenow'));
  }

  /** WCAG 2.1 AA, for all that is on the screen. */
  async expectAccessible(): Promise<void> {
    const tags = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'];
    const { violations } = await new AxeBuilder({ page: this.page }).withTags(tags).analyze();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    expect(found).toEqual([]);
  }
}

interface Fixtures {
  /** With Save-Data the page starts no compiler until it needs one, which most tests do not. */
  savesData: boolean;
  /** Any uncaught error in the page fails the test. */
  playground: Playground;
}

export const test = base.extend<Fixtures>({
  savesData: [true, { option: true }],
  context: async ({ context, savesData }, use) => {
    await context.addInitScript(
      (value) => Object.defineProperty(navigator.connection, 'saveData', { value }),
      savesData,
    );
    await use(context);
  },
  playground: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    await use(new Playground(page));
    expect(errors).toEqual([]);
  },
});

export { expect };
