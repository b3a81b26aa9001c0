/** A test passes only if it runs to the end that it reaches with the solution. */
import { plural } from '../../format';
import { codeTokens, type SourceFile } from '../../project';
import { quote } from '../../project/errors';
import type { Check, Reach } from '../format/check';
import { mismatch, type Mismatch } from './compare';
import type { Observed } from './observe';
import type { TestFunction, TestStatement, TestTrace } from './test-trace';

const ENDS_EARLY = 'ends before the test does';
const PRINTS = /^(v?f?printf|f?puts|f?putc|putchar|f?write)$/;

const lineOf = (place: string): string => place.replace(/:\d+$/, '');
const returnOf = ({ file, name }: TestFunction): string => `${file}:${name}()`;

/** What other runs must match, if this is the solution's. */
export function reachOf({ expect }: Check, { functions, end, unfinished }: TestTrace): Reach {
  const places: Reach['places'] = {};
  const tasks = functions.filter(({ isTask }) => isTask);
  if (end) {
    // How far the tasks have come by then depends on the design. Those that judge must have begun.
    const isOutputCompared = expect.stdout ?? expect.stdoutContains ?? expect.sameOutput;
    const judges = (name: string): boolean =>
      name === '__assert_fail' || (isOutputCompared !== undefined && PRINTS.test(name));
    for (const { statements, calls } of tasks)
      if ([...calls].some(judges)) places[statements[0]!.place] = 1;
    return { ends: [end.place], places };
  }
  for (const task of tasks) if (task.taskReturns > 0) places[returnOf(task)] = task.taskReturns;
  for (const { place } of unfinished) places[place] = (places[place] ?? 0) + 1;
  return { ends: [], places };
}

function missedPlace({ places }: Reach, { functions, isWhole }: TestTrace): string | null {
  for (const each of isWhole ? functions : []) {
    const wanted = places[returnOf(each)] ?? 0;
    if (each.returns < wanted)
      return `${each.name} in ${each.file} should finish ${plural(wanted, 'time')}, but finished ${plural(each.returns, 'time')}.`;
    const missed = each.statements.find(({ place, runs }) => runs < (places[place] ?? 0));
    if (missed)
      return `${each.name} should reach ${lineOf(missed.place)}, but ${missed.runs > 0 ? 'not every call of it did' : 'did not'}.`;
  }
  return null;
}

const FAILS = String.raw`(?:return -?[1-9]\d*|return EXIT_FAILURE|exit\((?:-?[1-9]\d*|EXIT_FAILURE)\)|abort\(\)|assert\((?:0|false|!"\w*")(?:&&"\w*")?\));`;
const printing = (what: string): string =>
  String.raw`(?:f?printf|f?puts|perror)\([^;]*${what}[^;]*\);`;
const SAYS_UNREACHED =
  /(\bnot|\bnever|n't)\b.*\b(reach|get|see|return|print|happen|be here)|unreach/i;
/** A last return of a constant, and before it any lines that say "this is never reached". */
const IDLE_TAIL = new RegExp(
  String.raw`(?<=[;{}])(?:(?:${printing('')})?${FAILS}|${printing('"unreached"')})?(?:return(?: 0| NULL| EXIT_SUCCESS)?;)?$`,
);

/** How many statements at the end of a function test nothing. */
function idleStatements({ name, file, line }: TestFunction, files: SourceFile[]): number {
  const lines = (files.find(({ path }) => path === file)?.text ?? '').split('\n');
  const words = codeTokens(lines.slice(line - 1).join('\n')).map(({ text }) => text);
  let [body, depth] = ['', 0];
  for (const word of words.slice(Math.max(0, words.indexOf(name)))) {
    if (word === '{') depth++;
    if (word === '}' && --depth === 0) break;
    if (/^["']/.test(word)) body += SAYS_UNREACHED.test(word) ? '"unreached"' : '""';
    else body += word === 'return' ? 'return ' : word;
  }
  const [tail = ''] = IDLE_TAIL.exec(body.replaceAll('return ;', 'return;')) ?? [];
  return tail.split(';').length - 1;
}

/** Without a solution to say where the test ends: what it still had to do, if anything. */
function workLeft(test: TestTrace, files: SourceFile[], isNullLink: boolean): string | null {
  const hasMore = (at: TestStatement): boolean => {
    // A last statement may be a call that ends its task, unless another task has come back from it.
    if (isNullLink || at.hasLedToReturn) return true;
    const { statements } = at.function;
    return statements.length - 1 - statements.indexOf(at) > idleStatements(at.function, files);
  };
  const waiting = test.unfinished.find(hasMore);
  if (waiting) return `${waiting.function.name} was still at ${lineOf(waiting.place)}.`;
  if (test.hasUnstartedContext) return 'A context that was made has not run.';
  if (!test.isWhole) return null;
  // One that is named but never called is handed to the student's code, to run.
  const text = files.map((file) => file.text).join('\n');
  const isHandedOver = ({ name }: TestFunction): boolean =>
    new RegExp(String.raw`[(,=&)]\s*${name.replaceAll('$', '\\$')}\s*[,);]`).test(text);
  const idle = test.functions.find((each) => each.statements[0]?.runs === 0 && isHandedOver(each));
  return idle ? `${idle.name} in ${idle.file} has not run.` : null;
}

function whyEarly(reaches: Reach, test: TestTrace): string | null {
  if (reaches.ends.length === 0) return missedPlace(reaches, test);
  const [waiting] = test.unfinished;
  return waiting
    ? `${waiting.function.name} was still at ${lineOf(waiting.place)}.`
    : 'The exit status must be the one that the test gives.';
}

/** The process has exited, and it was not the test that ended it. */
export function judgeEarlyEnd(check: Check, run: Observed, files: SourceFile[]): Mismatch | null {
  const { test, report } = run;
  if (!test || test.end) return null;
  const nullLink = report.findings.some(({ code }) => code === 'null-link-exit');
  const why = check.reaches ? whyEarly(check.reaches, test) : workLeft(test, files, nullLink);
  if (!why) return null;
  const cause = nullLink ? 'A null uc_link' : test.endedAt && `The code at ${test.endedAt}`;
  const how = cause ? `${cause} ended the process` : 'The process ended';
  return mismatch(ENDS_EARLY, `${how} before the test was over. ${why}`, [
    'The test runs to its end.',
    'The process ends before that.',
  ]);
}

/** The test has ended the process itself, but not as it does with the solution. */
export function judgeReach({ reaches }: Check, { test }: Observed): Mismatch | null {
  if (!reaches || !test?.end) return null;
  const [wanted] = reaches.ends;
  if (wanted && !reaches.ends.includes(test.end.place)) {
    const [expected, actual] = [lineOf(wanted), lineOf(test.end.place)];
    const instead = expected === actual ? 'in another statement of that line' : `at ${expected}`;
    const message = `The test ended at ${actual}. With right work it ends ${instead}.`;
    return mismatch('the test ends in another place', message, [expected, actual]);
  }
  const missed = missedPlace(reaches, test);
  if (!missed) return null;
  return mismatch('part of the test does not run', `Part of the test did not run. ${missed}`, [
    'All of the test runs.',
    'A part is left out.',
  ]);
}

const FAIL_LINES = [/\bFAIL|^\s*not ok\b/, /^\W*(fail|error\b)|(?<!\b0 |\b0 tests? )\bfailed\b/i];
const MAX_FAIL_LINE = 200;

/** A test says best what went wrong. */
export function withFailLine(
  message: string,
  { isTest, stdout, stderr, report }: Observed,
): string {
  const isAssertion = report.findings.some(({ code }) => code === 'abort');
  const lines = isTest ? `${stdout.text}\n${stderr.text}`.split('\n') : [];
  const own = lines.filter((line) => !(isAssertion && line.includes(': Assertion `')));
  const found = FAIL_LINES.map((form) => own.find((line) => form.test(line))).find(Boolean);
  if (!found || message.includes(quote(found.trimEnd()))) return message;
  const shown = found.replace(/\p{Cc}(\[[\d;]*m)?/gu, ' ').trim();
  return `${message} The test printed "${shown.slice(0, MAX_FAIL_LINE)}".`;
}
