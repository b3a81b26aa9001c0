/** Answers that a student might give in place of the solution: other right ones, and near misses. */
import { expect, it } from 'vitest';
import { isLocked } from '../src/classroom';
import { gradeFiles, type CompileFiles } from '../src/classroom/grading';
import { findLesson } from '../src/content/lessons';
import { compiler } from './support/engine';

/** What to replace in the solution, and with what. */
type Edit = [from: string | RegExp, to: string];

const compile: CompileFiles = async (files) => (await compiler()).build(files);

async function failures(id: string, edits: Edit[]): Promise<string[]> {
  const lesson = findLesson(id)!;
  const own = lesson.solution!.find(({ path }) => !isLocked(lesson, path))!;
  let { text } = own;
  for (const [from, to] of edits) {
    expect(text).toMatch(from);
    text = text.replace(from, to);
  }
  const { checks } = await gradeFiles(lesson, [{ ...own, text }], compile);
  return checks.flatMap(({ failure }) => failure?.message ?? []);
}

const beforeMain = (code: string): Edit => ['int main', `${code}\nint main`];
const inDeposit = (code: string): Edit => [/ {4}sigset_t before;[^]*NULL\);/, code];
const NO_OUTER_YIELD: Edit = ['start % 100 == 0', '0'];

it.each<[string, string, ...Edit[]]>([
  [
    'dead-frame',
    'dials from the function that saves',
    beforeMain('static void call(void) { getcontext(&retry); dial(&retry); }'),
    [/getcontext\(&retry\); \/\*[^]*dial\(&retry\);/, 'call();'],
  ],
  [
    'first-context',
    'wraps greet and switches back itself',
    beforeMain('void start(int n) { greet(n); swapcontext(&task, &back); }'),
    ['(void))greet', '(void))start'],
    ['task.uc_link = &back', 'task.uc_link = NULL'],
  ],
  [
    'first-context',
    'uses getcontext and setcontext',
    [
      'swapcontext(&back, &task);',
      'volatile int n = 0; getcontext(&back); if (!n++) setcontext(&task);',
    ],
  ],
  [
    'shared-stack',
    'has two static stacks',
    ['char *stack = malloc(STACK_SIZE);', 'static char s[2][STACK_SIZE], n; char *stack = s[n++];'],
  ],
  [
    'generator',
    'returns early',
    [
      /if \(!g->finished\)[^]*return true;/,
      'if (g->finished) return false; swapcontext(&g->caller, &g->producer); *value = g->value; return !g->finished;',
    ],
  ],
  ['starvation', 'yields as seldom as it may', ['start % 100', 'start % 1000']],
  [
    'starvation',
    'counts in the inner loop',
    NO_OUTER_YIELD,
    [
      /for \(; n != 1; length\+\+\)\n(.*)/,
      'static int work; for (; n != 1; length++) { $1 work++; if (work == 5000) { work = 0; utask_yield(); } }',
    ],
  ],
  [
    'starvation',
    'takes twice the steps',
    [
      /n = n % 2 == 0.*/,
      '{ int odd = n % 2; int next = 0; if (odd) next = 3 * n + 1; if (!odd) next = n / 2; n = next; }',
    ],
  ],
  ['stack-size', 'takes all that it may', ['36 * 1024', '40 * 1024']],
  [
    'scheduler',
    'hands over from task to task',
    [
      'swapcontext(&running->context, &scheduler);',
      'struct task *self = running; enqueue(self); running = dequeue(); swapcontext(&self->context, &running->context);',
    ],
  ],
  [
    'free-stack',
    'keeps one stack for every job',
    ['stack = malloc(JOB_STACK_SIZE);', 'static char one[JOB_STACK_SIZE]; stack = one;'],
    ['free(stack);', ''],
  ],
  [
    'event-loop',
    'resumes each coroutine itself',
    [
      'coro_detach(coro_new(shout, (void *)fd, true))',
      'coro_resume(coro_new(shout, (void *)fd, 0))',
    ],
  ],
  ['listen-backlog', 'asks for just enough', ['fd, SOMAXCONN', 'fd, 8']],
  [
    'preemption',
    'arms the timer again at each tick',
    [
      'static void tick(int number)\n{',
      'static struct itimerval once;\nstatic void tick(int number) { setitimer(ITIMER_REAL, &once, NULL);',
    ],
    [
      'setitimer(ITIMER_REAL, &timer, NULL);',
      'once.it_value = timer.it_value; setitimer(ITIMER_REAL, &once, NULL);',
    ],
  ],
  ['race', 'adds atomically', inDeposit('__atomic_fetch_add(&balance, amount, __ATOMIC_SEQ_CST);')],
  [
    'race',
    'blocks and unblocks',
    inDeposit(
      'sigprocmask(SIG_BLOCK, &timer_signal, 0); balance += amount; sigprocmask(SIG_UNBLOCK, &timer_signal, 0);',
    ),
  ],
])('%s passes an answer that %s', async (id, _, ...edits) => {
  expect(await failures(id, edits)).toEqual([]);
});

it.each<[string, string, string, ...Edit[]]>([
  ['first-context', 'has no uc_link', 'uc_link', ['task.uc_link = &back;', '']],
  ['first-context', 'has no getcontext', 'getcontext', ['getcontext(&task);', '']],
  [
    'first-context',
    'gives the top of the stack',
    'were allocated there',
    ['ss_sp = stack', 'ss_sp = stack + sizeof stack'],
  ],
  [
    'first-context',
    'greets from main',
    'stack peak',
    beforeMain('void idle(int n) {}'),
    ['(void))greet, 1, number);', '(void))idle, 1, number); greet(number);'],
  ],
  [
    'shared-stack',
    'makes the stack a local',
    'the same memory',
    ['char *stack = malloc(STACK_SIZE);', 'char stack[STACK_SIZE];'],
  ],
  ['generator', 'resumes a finished producer', 'its frame is gone', ['if (!g->finished)', '']],
  ['starvation', 'yields every time', '20 to 1,999', ['start % 100 == 0', '1']],
  ['starvation', 'yields once', 'without yielding', ['start % 100 == 0', 'start == 5000']],
  ['stack-size', 'leaves no margin', '%', ['36 * 1024', '28 * 1024']],
  ['stack-size', 'takes too much', '40,960', ['36 * 1024', '64 * 1024']],
  ['scheduler', 'drops a task that yields', '"A2"', ['enqueue(running);', ';']],
  [
    'scheduler',
    'resumes a finished task',
    'its frame is gone',
    ['if (running->finished)', 'if (0)'],
  ],
  ['free-stack', 'frees nothing', 'stacks leaked: 3', ['free(stack);', '']],
  ['event-loop', 'still blocks in read', 'waits in read', ['io_read', 'read']],
  ['listen-backlog', 'suits Linux alone', 'On darwin', ['fd, SOMAXCONN', 'fd, 7']],
  ['preemption', 'fires once', 'still running', ['.it_interval.tv_usec = microseconds,', '']],
  ['preemption', 'ignores the slice', 'wrong pace', [/= microseconds/g, '= 200']],
  [
    'race',
    'never unblocks',
    'switches',
    inDeposit('sigprocmask(SIG_BLOCK, &timer_signal, 0); balance += amount;'),
  ],
  [
    'race',
    'locks with a plain flag',
    'but line 1 has "the balance is',
    inDeposit('static int busy; while (busy) continue; busy = 1; balance += amount; busy = 0;'),
  ],
])('%s fails an answer that %s, and says %j', async (id, _, words, ...edits) => {
  expect((await failures(id, edits)).join('\n')).toContain(words);
});
