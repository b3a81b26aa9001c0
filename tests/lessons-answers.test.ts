/** Answers that a student might give in place of the solution: other right ones, and near misses. */
import { expect, it } from 'vitest';
import { gradeFiles, type CompileFiles } from '../src/classroom/grading';
import { findLesson } from '../src/content/lessons';
import { compiler } from './support/engine';

/** What to replace in the solution, and with what. */
type Edit = [from: string | RegExp, to: string];

const compile: CompileFiles = async (files) => (await compiler()).build(files);

async function failures(id: string, edits: Edit[]): Promise<string[]> {
  const lesson = findLesson(id)!;
  const files = structuredClone(lesson.solution!);
  const written = files.filter(({ text }) => !lesson.starter.some((file) => file.text === text));
  for (const [from, to] of edits) {
    const file = written.find(({ text }) => text.replace(from, to) !== text);
    expect(file, `a file with ${from}`).toBeDefined();
    file!.text = file!.text.replace(from, to);
  }
  const { checks } = await gradeFiles(lesson, files, compile);
  return checks.flatMap(({ failure }) =>
    failure ? `${failure.message} [${failure.finding?.code}]` : [],
  );
}

const beforeMain = (code: string): Edit => ['int main', `${code}\nint main`];
const inDeposit = (code: string): Edit => [/ {4}sigset_t before;[^]*NULL\);/, code];
const SAVED = ['r15', 'r14', 'r13', 'r12', 'rbx', 'rbp'];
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
  [
    'own-switch',
    'moves the registers in place of pushing them',
    [
      /pushq %rbp[^]*pushq %r15/,
      `subq $48, %rsp\n${SAVED.map((name, i) => `movq %${name}, ${8 * i}(%rsp)`).join('\n')}`,
    ],
  ],
  [
    'own-switch',
    'jumps in place of returning',
    ['movq (%rsi), %rsp', 'mov (%rsi), %rax; mov %rax, %rsp'],
    [/ret .*/, 'pop %rcx; jmp *%rcx'],
  ],
  [
    'first-frame',
    'fills in a struct',
    [
      /\*--sp = 0;[^]*= sp;/,
      `struct frame { long saved[6]; void (*start)(void), *back; } *frame = (void *)sp;
       *--frame = (struct frame){.start = entry};
       context->rsp = frame;`,
    ],
  ],
  [
    'first-frame',
    'leaves spare room and the registers unset',
    ['top - top % 16', '(top & -16) - 64'],
    [/for \(int i[^]*r15 \*\//, 'sp -= 6;'],
  ],
  [
    'ready-queue',
    'tests and clears the tail',
    ['if (queue->head)', 'if (queue->tail)'],
    ['    return thread;', 'if (!queue->head) queue->tail = NULL; return thread;'],
  ],
  [
    'ready-queue',
    'walks the list, and does not yield to itself',
    [
      /if \(queue->head\)[^]*tail = thread;/,
      'struct thread **end = &queue->head; while (*end) end = &(*end)->next; *end = thread;',
    ],
    ['    make_ready(current);', 'if (!ready.head) return; make_ready(current);'],
  ],
  ['exit-and-join', 'waits in a loop', ['if (thread->state', 'while (thread->state']],
  [
    'exit-and-join',
    "hands the result to the joiner's record",
    [
      'make_ready(current->joiner);',
      'current->joiner->result = result, make_ready(current->joiner);',
    ],
    [
      'void *result = thread->result;',
      'void *result = (thread->joiner ? current : thread)->result;',
    ],
  ],
  [
    'own-mutex',
    'waits in a loop until it is the owner',
    [
      'if (mutex->owner) {',
      'if (!mutex->owner) mutex->owner = current; while (mutex->owner != current) {',
    ],
    [/ else \{[^}]*\}/, ''],
  ],
  [
    'own-mutex',
    'lets the waiter leave the queue itself',
    ['queue_pop(&mutex->waiters)', 'mutex->waiters.head'],
    ['make_ready(mutex->owner);', 'make_ready(queue_pop(&mutex->waiters));'],
  ],
  [
    'time-slices',
    'asks Linux not to block the signal',
    [/timer_unblock\(\); \/\*.*/, ''],
    ['SA_RESTART', 'SA_RESTART | SA_NODEFER'],
  ],
  [
    'time-slices',
    'starts the timer again at each tick',
    [/static void tick.*\n\{/, 'static int slice_length;\n$& timer_start(slice_length);'],
    ['= microseconds}', '= slice_length = microseconds}'],
    [/,\s+\.it_interval = slice/, ''],
  ],
  [
    'timer-safety',
    'keeps the handler of the lesson before',
    [/on return\. \*\/[^}]*/, '*/ timer_unblock(); thread_yield();'],
  ],
  [
    'timer-safety',
    'sets a flag that the handler tests',
    ['static void change_mask', 'static volatile sig_atomic_t in_library;\n$&'],
    ['change_mask(SIG_BLOCK)', 'in_library = 1'],
    ['change_mask(SIG_UNBLOCK)', 'in_library = 0'],
    [
      /on return\. \*\/[^}]*/,
      '*/ if (in_library) return; change_mask(SIG_UNBLOCK); thread_yield();',
    ],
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
  ['race', 'blocks nothing', '[lost-update]', inDeposit('balance += amount;')],
  [
    'own-switch',
    'pops two registers in the wrong order',
    '[clobbered-register]',
    ['popq %r13\n    popq %r12', 'popq %r12\n    popq %r13'],
  ],
  ['own-switch', 'forgets a pop', '[bad-switch]', ['popq %r14', '']],
  [
    'own-switch',
    'loads before it saves',
    '[null-pointer]',
    ['pushq %rbp', 'movq (%rsi), %rax; pushq %rbp'],
    ['movq (%rsi), %rsp', 'movq %rax, %rsp'],
  ],
  [
    'first-frame',
    'leaves no word above entry',
    'no room for a return',
    [/\*--sp = 0; +\/\* entry.*/, ''],
  ],
  ['first-frame', 'does not align the top', '"size 32008', ['top - top % 16', 'top']],
  ['first-frame', 'pushes five registers', '[bad-switch]', ['i < 6', 'i < 5']],
  ['ready-queue', 'keeps an old next', 'a finished thread ran again', ['thread->next = NULL;', '']],
  [
    'ready-queue',
    'is last in, first out',
    '"alice 1"',
    [/thread->next = NULL;[^]*tail = thread;/, 'thread->next = queue->head; queue->head = thread;'],
  ],
  ['ready-queue', 'does not set the state', 'not RUNNING', ['current->state = RUNNING;', '']],
  [
    'exit-and-join',
    'yields until the thread has finished',
    'Switch 3',
    [/if \(thread->state[^}]*\}/, 'while (thread->state != FINISHED) thread_yield();'],
  ],
  [
    'exit-and-join',
    'frees the stack in thread_exit',
    '[frees-own-stack]',
    ['free(thread->stack);', ''],
    ['current->result = result;', '$& free(current->stack);'],
  ],
  ['exit-and-join', 'leaks the record', 'bytes leaked', ['free(thread);', '']],
  ['exit-and-join', 'wakes no joiner', 'deadlock', ['if (current->joiner)', 'if (0)']],
  [
    'own-mutex',
    'frees the mutex and does not hand it over',
    'but is "main has the mutex"',
    ['if (mutex->owner) {', 'while (mutex->owner) {'],
    ['} else {', '} {'],
    ['make_ready(mutex->owner);', '$& mutex->owner = NULL;'],
  ],
  [
    'own-mutex',
    'yields until it is the owner',
    'Line',
    [
      /current->state = BLOCKED;[^]*owner\. \*\//,
      'while (mutex->owner) thread_yield(); mutex->owner = current;',
    ],
  ],
  ['time-slices', 'leaves the signal blocked', 'is blocked', [/timer_unblock\(\); \/\*.*/, '']],
  [
    'time-slices',
    'ignores the slice',
    'slices, not about',
    ['= microseconds}', '= microseconds ? 100 : 0}'],
  ],
  [
    'timer-safety',
    'leaves a new thread with the timer blocked',
    'no tick comes in a new thread',
    [/timer_unblock\(\); \/\* blocked.*/, ''],
  ],
  [
    'timer-safety',
    'unblocks before the switch of a yield',
    '.c:',
    ['schedule();\n    timer_unblock();', 'timer_unblock(); schedule();'],
  ],
  ['timer-safety', 'does not protect the exit', '.c:', [/timer_block\(\); \/\* The next.*/, '']],
])('%s fails an answer that %s, and says %j', async (id, _, words, ...edits) => {
  expect((await failures(id, edits)).join('\n')).toContain(words);
});
