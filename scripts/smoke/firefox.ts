/**
 * The tour in a stock Firefox, such as Debian's firefox-esr. Playwright drives only its own build of
 * Firefox, so this uses Puppeteer and WebDriver BiDi.
 */
import { launch } from 'puppeteer-core';
import { findOnPath } from '../chromium.js';
import { tour } from './tour';

const executablePath = process.env.FIREFOX || findOnPath(['firefox-esr', 'firefox']);
if (!executablePath)
  throw new Error("There is no Firefox on PATH. Install Debian's firefox-esr, or set FIREFOX.");

const browser = await launch({
  browser: 'firefox',
  executablePath,
  defaultViewport: { width: 1366, height: 768 },
});
try {
  const page = await browser.newPage();
  await tour({
    open: (address) => page.goto(address),
    evaluate: (expression) => page.evaluate(expression),
    click: (selector) => page.click(selector),
    async typeOverAll(text) {
      await page.keyboard.down('Control');
      await page.keyboard.press('a');
      await page.keyboard.up('Control');
      await page.keyboard.type(text);
    },
  });
  console.log(`${await browser.version()} passed.`);
} finally {
  await browser.close();
}
