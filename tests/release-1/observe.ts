/** What a link to a run depends on: its steps, its switches, its contexts' names and its output. */
import { createHash } from 'node:crypto';
import type { Settings, SourceFile } from '../../src/project';
import { run } from '../support/engine';

/** Servers and starved tasks never end. */
const MAX_STEPS = 2_000_000;
const SWITCHES_LISTED = 40;
const CHARACTERS_LISTED = 2000;

const digest = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 16);
const shortened = (text: string) =>
  text.length > CHARACTERS_LISTED ? `${text.slice(0, CHARACTERS_LISTED)}… ${digest(text)}` : text;

export async function observe(files: SourceFile[], settings: Settings) {
  const switches: string[] = [];
  const switched = (to: number, step: number) => void switches.push(`${step}:${to}`);
  const report = await run(files, settings, { maxSteps: MAX_STEPS, observers: [{ switched }] });
  return {
    status: report.status,
    steps: report.steps,
    switches: report.switches,
    firstSwitches: switches.slice(0, SWITCHES_LISTED).join(' '),
    allSwitches: digest(switches.join()),
    contexts: report.contexts.map(({ name }) => name),
    stdout: shortened(report.stdout),
    stderr: report.stderr,
  };
}
