/** The rules that keep the code in shape do refuse what breaks them. */
import { readFileSync, readdirSync } from 'node:fs';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { HOST_CALLS, hostCallsByName } from '../src/abi';

const eslint = new ESLint();

test.each([
  ['src/machine/checks/heap.ts', "export type { Context } from '../contexts';", 'rooms below'],
  ['src/machine/io/table.ts', "export type { Machine } from '../machine';", 'rooms below'],
  ['src/machine/io/table.ts', "export { crash } from '../checks/findings';", 'its index'],
  ['src/debugger/moves.ts', "export { siteOf } from '../machine/engine/frames';", 'its index'],
  ['src/machine/checks/findings.ts', "export { blockAt } from './heap';", 'cycle'],
])('lint refuses in %s: %s', async (filePath, line, rule) => {
  const [{ messages }] = await eslint.lintText(readFileSync(filePath, 'utf8') + line, { filePath });
  expect(messages.map(({ message }) => message).join()).toContain(rule);
});

test('at most eight files lie loose in the machine', () => {
  expect(readdirSync('src/machine').filter((name) => name.endsWith('.ts')).length).toBeLessThan(9);
});

test('a host call cannot be defined twice', () => {
  const again = { clock_now: HOST_CALLS.clock.clock_now };
  expect(() => hostCallsByName({ ...HOST_CALLS, again })).toThrow('clock_now is defined twice');
});
