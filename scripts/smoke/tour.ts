/** What a smoke test does in any browser: it steps, edits, compiles and runs, and then works offline. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import sirv from 'sirv';
import { newProject, projectLink } from '../../src/project';
import { needingPieces } from '../../tests/support/programs';

export interface Driver {
  open(address: string): Promise<unknown>;
  /** The value of a JavaScript expression in the page. */
  evaluate(expression: string): Promise<unknown>;
  click(selector: string): Promise<unknown>;
  /** Presses Ctrl+A, and types. */
  typeOverAll(text: string): Promise<unknown>;
}

const DEEP = `#include <stdio.h>
#include "utask.h"
static int depth(int n) { return n ? depth(n - 1) + 1 : utask_yield() * 0; }
static void dive(void *name) { printf("%s reached %d\\n", (char *)name, depth(100000)); }
int main(void) {
  utask_initialize(2, 8 << 20, 0);
  utask_create(dive, "first");
  utask_create(dive, "second");
  return utask_run() / utask_count();
}`;
const EDITOR = '.monaco-editor .view-lines';
const MS_TO_WAIT = 180_000;

export async function tour(driver: Driver): Promise<void> {
  const server = createServer(sirv('dist')).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const stopServing = (): void => server.close().closeAllConnections();

  async function until(what: string, condition: string): Promise<void> {
    for (const end = Date.now() + MS_TO_WAIT; !(await driver.evaluate(`!!(${condition})`));) {
      if (Date.now() > end)
        throw new Error(`No "${what}" in:\n${await driver.evaluate('document.body.innerText')}`);
      await sleep(250);
    }
    console.log(`ok: ${what}`);
  }
  const see = (text: string): Promise<void> =>
    until(text, `document.body.innerText.includes(${JSON.stringify(text)})`);
  const press = (name: string): Promise<unknown> => driver.click(`button[aria-label="${name}"]`);
  async function openProgram(text: string): Promise<void> {
    const project = newProject('Smoke', [{ path: 'main.c', text }]);
    await driver.open('about:blank');
    await driver.open(projectLink(address, { project, inputs: [], step: null, panel: null }));
  }

  try {
    await driver.open(address);
    await see('the scheduler picks ping');
    await driver.click('button[aria-label^="History of"]');
    await until('a history', `document.querySelector('[aria-label^="History of"] tbody tr')`);
    await press('Next switch');
    await see('the scheduler picks pong');
    await press('Previous switch');
    await see('the scheduler picks ping');

    await until('the editor', `document.querySelector('${EDITOR}')`);
    await driver.click(EDITOR);
    await driver.typeOverAll('int main(void) { return 6 * 7; }');
    await press('Run');
    await see('ended with status 42');

    await openProgram(DEEP);
    await see('second reached 100000');
    await see('An integer is divided by zero');

    await openProgram(readFileSync('bench/programs/yields.c', 'utf8'));
    await see('2,000,001 context switches');

    await until('the service worker', 'navigator.serviceWorker.controller');
    stopServing();
    await openProgram(needingPieces('offline'));
    await see('text = "offline"');
  } finally {
    stopServing();
  }
}
