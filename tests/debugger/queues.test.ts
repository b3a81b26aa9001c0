/** Labels and queues from a program's own data, with no hints. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fullReport, timelineView } from '../../src/debugger';
import { LIMITS } from '../../src/limits';
import { startRun } from '../../src/machine';
import { DEFAULT_SETTINGS } from '../../src/project';
import { Subject, type Visit } from '../support/debugging';

const RECORD = 'char name[8]; ucontext_t context;';

/** Four threads, a to d, that have not started. `body` arranges them. */
const program = (fields: string, data: string, body: string, record = RECORD) => `
#include <stddef.h>
#include <stdlib.h>
#include <sys/queue.h>
#include <ucontext.h>
struct link { struct link *prev, *next; };
typedef struct task { ${record} ${fields} } task;
${data}
static void entry(void) {}
static task *make(task *t, char name) {
  t->name[0] = name;
  getcontext(&t->context);
  t->context.uc_stack = (stack_t){.ss_sp = malloc(4096), .ss_size = 4096};
  makecontext(&t->context, entry, 0);
  return t;
}
#define NEW(name) make(calloc(1, sizeof(task)), name)
int main(void) {
#ifdef TABLE
  task *a = make(TABLE, 'a'), *b = make(TABLE + 1, 'b'), *c = make(TABLE + 2, 'c'), *d = make(TABLE + 3, 'd');
#else
  task *a = NEW('a'), *b = NEW('b'), *c = NEW('c'), *d = NEW('d');
#endif
  ${body}
  a = b = c = d = NULL;
  return 0; // @end
}`;

/** `ready: c a b`, and after it whatever else the row says. */
const rowsAt = ({ moment }: Visit) =>
  moment.scheduler.rows.map(({ title, cards, loopsTo, fault, doubt }) =>
    [
      `${title}:`,
      ...cards.map(({ label, warning }) => (warning ? `${label}(${warning})` : label)),
      loopsTo && `back to ${loopsTo}`,
      fault,
      doubt && '(uncertain)',
    ]
      .filter(Boolean)
      .join(' '),
  );

const atEnd = async (source: string) => (await Subject.of(source)).open().runTo('end');
const check = async (_what: string, fields: string, data: string, body: string, rows: string[]) =>
  expect(rowsAt(await atEnd(program(fields, data, body)))).toEqual(rows);

const CAB = ['ready: c a b', 'In no queue: d'];
const NEXT = 'struct task *next;';
const CHAIN = 'c->next = a; a->next = b;';
const TABLE = 'task table[8];\n#define TABLE table\n';
const NODE = `struct node { struct node *next; void *data; };
  struct node *cons(void *data, struct node *next) {
    struct node *n = malloc(sizeof *n); *n = (struct node){next, data}; return n; }`;

// prettier-ignore
describe('shapes of queue', () => {
  test.each([
    ['an intrusive list', NEXT, 'struct { task *head, *tail; } ready; task *current;', `${CHAIN} ready.head = c; ready.tail = b; current = d; d->next = c;`, CAB],
    ['a list with a name that says nothing', NEXT, 'task *fila, *ultimo;', `${CHAIN} fila = c; ultimo = b;`, ['fila: c a b', 'In no queue: d']],
    ['nodes that hold void *', '', `${NODE} struct queue { struct node *front; } *ready;`, 'ready = malloc(sizeof *ready); ready->front = cons(c, cons(a, cons(b, NULL)));', CAB],
    ['a dummy first node', '', `${NODE} struct node *ready;`, 'ready = cons(NULL, cons(c, cons(a, cons(b, NULL))));', CAB],
    ['a queue behind a void *', '', `${NODE} struct queue { struct node *front, *rear; int n; }; struct { void *wait_queue; } sem;`, 'struct queue *q = malloc(sizeof *q); q->front = q->rear = cons(c, NULL); sem.wait_queue = q;', ['sem.wait_queue: c', 'In no queue: a b d']],
    ['a circular, doubly linked list', 'struct task *prev, *next;', 'task *ready;', `${CHAIN} b->next = c; c->prev = b; b->prev = a; a->prev = c; ready = c;`, ['ready: c a b back to c', 'In no queue: d']],
    ['a ring known by its tail', NEXT, 'task *tail;', `${CHAIN} b->next = c; tail = b;`, ['tail->next: c a b back to c', 'In no queue: d']],
    ['a ring known by the current thread', NEXT, 'task *current;', `${CHAIN} b->next = c; current = c;`, ['current: c a b back to c', 'In no queue: d']],
    ['links inside records', 'struct link link;', 'struct link ready, sleeping = {&sleeping, &sleeping};', 'ready.next = &c->link; c->link.next = &a->link; a->link.next = &b->link; b->link.next = &ready;', ['ready: c a b', 'sleeping:', 'In no queue: d']],
    ['links inside nodes that hold void *', '', 'struct item { void *data; struct link link; }; struct link ready = {&ready, &ready}; void push(void *data) { struct item *i = malloc(sizeof *i); *i = (struct item){data, {&ready, ready.next}}; ready.next = &i->link; }', 'push(b); push(a); push(c);', CAB],
    ['a start and an end, before another short name', '', `${NODE} struct { struct node *start, *end; } bq, rq;`, 'rq.start = rq.end = cons(c, NULL); bq.start = bq.end = cons(a, NULL);', ['rq: c', 'bq: a', 'In no queue: b d']],
    ['STAILQ', 'STAILQ_ENTRY(task) link;', 'STAILQ_HEAD(, task) ready = STAILQ_HEAD_INITIALIZER(ready);', 'STAILQ_INSERT_TAIL(&ready, a, link); STAILQ_INSERT_TAIL(&ready, b, link); STAILQ_INSERT_HEAD(&ready, c, link);', CAB],
    ['TAILQ, beside a LIST of all threads', 'LIST_ENTRY(task) all_link; TAILQ_ENTRY(task) link;', 'TAILQ_HEAD(, task) ready = TAILQ_HEAD_INITIALIZER(ready); LIST_HEAD(, task) all;', 'task *each[] = {a, b, c, d}; for (int i = 0; i < 4; i++) LIST_INSERT_HEAD(&all, each[i], all_link); TAILQ_INSERT_TAIL(&ready, c, link); TAILQ_INSERT_TAIL(&ready, a, link); TAILQ_INSERT_TAIL(&ready, b, link);', CAB],
    ['a ring of pointers that wraps', NEXT, 'struct { task *slots[4]; int head, count; } ready;', 'ready.slots[3] = c; ready.slots[0] = a; ready.slots[1] = b; ready.slots[2] = d; ready.head = 3; ready.count = 3;', CAB],
    ['a ring on the heap, with counters that only grow', '', 'struct { task **slots; unsigned head, tail, capacity; } ready;', 'ready.slots = calloc(4, sizeof a); ready.slots[3] = c; ready.slots[0] = a; ready.slots[1] = b; ready.head = 7; ready.tail = 10;', CAB],
    ['a ring of indexes', '', `${TABLE} int ready[8] = {3, 2, 0, 1}, ready_head = 1, ready_tail = 4;`, '', CAB],
    ['a ring of ids', 'int tid;', 'int ready[8] = {30, 10, 20}, head, tail = 3;', 'a->tid = 10; b->tid = 20; c->tid = 30; d->tid = 40;', CAB],
    ['nodes that hold indexes', '', `${TABLE} struct node { int thread_index; struct node *next; } n3 = {1}, n2 = {0, &n3}, n1 = {2, &n2}, *ready = &n1;`, '', CAB],
    ['an array of lists', NEXT, 'struct { struct { task *head, *tail; } level[3]; } sched;', 'c->next = a; sched.level[1].head = c; sched.level[1].tail = a; sched.level[2].head = sched.level[2].tail = b;', ['sched.level[0]:', 'sched.level[1]: c a', 'sched.level[2]: b', 'In no queue: d']],
    ['an array of heads', NEXT, 'task *ready[2];', 'c->next = a; ready[0] = c; ready[1] = b;', ['ready[0]: c a', 'ready[1]: b', 'In no queue: d']],
    ['an array of rings', '', `${TABLE} int ready[2][4] = {{2, 0}, {3, 1}}, ready_head[2] = {0, 1}, ready_count[2] = {2, 1};`, '', ['ready[0]: c a', 'ready[1]: b', 'In no queue: d']],
    ['queues in a lock, a local semaphore and a thread', `${NEXT} struct task *joiners;`, 'struct { task *owner; struct { task *head; } waiters; } lock; struct sem { int value; task *waiting; };', 'lock.owner = d; lock.waiters.head = a; struct sem *full = calloc(1, sizeof *full); full->waiting = b; d->joiners = c;', ['d->joiners: c', 'full->waiting: b', 'lock.waiters: a', 'In no queue: d']],
    ['the likeliest ready queue first, and no empty queues of threads', `${NEXT} struct { struct task *head; } *joiners;`, 'task *thread_queue; struct { task *queue; } sem;', 'a->joiners = calloc(1, 8); b->joiners = calloc(1, 8); b->joiners->head = d; thread_queue = a; a->next = b; sem.queue = c;', ['thread_queue: a b', 'b->joiners: d', 'sem.queue: c']],
    ['a table with states', 'enum { READY, BLOCKED } state;', TABLE, 'a->state = c->state = BLOCKED;', ['READY: b d', 'BLOCKED: a c']],
    ['an array with only a count', '', 'task *ready[8]; int nready;', 'ready[0] = c; ready[1] = a; ready[2] = b; nready = 2;', ['ready: c a (uncertain)', 'In no queue: b d']],
    ['a doubly linked list with the newest first', 'struct task *prev, *next;', 'task *ready;', 'ready = d; d->next = c; c->next = b; b->next = a;', ['ready: d c b a (uncertain)']],
    ['two links that both fit', 'struct task *one, *two;', 'task *ready;', 'ready = c; c->one = a; a->one = b; c->two = d;', ['ready: c a b (uncertain)', 'In no queue: d']],
  ])('%s', check);
});

// prettier-ignore
describe('data that only looks like a queue', () => {
  test.each([
    ['a bounded buffer of small numbers', '', `${TABLE} int buffer[8] = {2, 0, 1}, head, tail = 3;`, '', []],
    ['a queue of items', '', `${TABLE} struct { int items[8], head, tail; } queue = {{2, 0, 1}, 0, 3};`, '', []],
    ['a list of numbers and a list of jobs', 'int id;', `${TABLE} struct n { int value; struct n *next; } n = {1}, *list = &n; struct job { int id; struct job *next; } j = {1}, *queue = &j;`, 'b->id = 1;', []],
    ['messages that name their sender', '', 'struct message { task *sender; struct message *next; } m, *queue = &m;', 'm.sender = a;', []],
    ['a table of pointers', NEXT, 'task *tasks[8]; int task_count = 2;', 'tasks[0] = a; tasks[1] = b;', []],
    ['flags', '', `${TABLE} int ready[4] = {1, 0, 1, 1};`, '', []],
    ['parents, an owner and a stale link', `${NEXT} struct task *parent;`, 'task *current; struct { task *owner; } lock;', 'a->parent = b; b->parent = c; current = lock.owner = a; a->next = d;', []],
    ['numbers beside a plain count', '', `${TABLE} int run_times[4] = {2, 0, 1}, count = 3;`, '', []],
    ['a free list', NEXT, 'task *free_list;', `${CHAIN} free_list = c;`, []],
  ])('%s', check);
});

// prettier-ignore
describe('a faulty queue is drawn as it is', () => {
  const QUEUE = 'struct { task *head, *tail; } ready, waiting;';
  const start = `${CHAIN} ready.head = c; ready.tail = b;`;
  test.each([
    ['half updated', NEXT, QUEUE, `${start} b->next = d;`, ['ready: c a b d tail is b, which is not the last node.', 'waiting:']],
    ['cyclic', NEXT, QUEUE, `${start} b->next = a;`, ['ready: c a b back to a', 'waiting:', 'In no queue: d']],
    ['freed', NEXT, QUEUE, `${start} free(a);`, ['ready: c a(freed) b', 'waiting:', 'In no queue: d']],
    ['a wild link', NEXT, QUEUE, `${start} b->next = (task *)0xdeadbeef;`, ['ready: c a b The last next points to no valid memory.', 'waiting:', 'In no queue: d']],
    ['in two queues', NEXT, QUEUE, `${start} waiting.head = waiting.tail = b;`, ['ready: c a b(also in waiting)', 'waiting: b(also in ready)', 'In no queue: d']],
    ['twice in one', '', `${NODE} struct node *ready;`, 'ready = cons(a, cons(a, NULL));', ['ready: a(in this queue twice) a(in this queue twice)', 'In no queue: b c d']],
  ])('%s', check);
});

test('a list of every thread gives way to a ready queue, whatever its name', async () => {
  const data = `${NODE} struct node *thread_list, *head; void stop(void) {\n  exit(0); // @stop\n}`;
  const body = `thread_list = cons(a, cons(b, cons(c, cons(d, NULL)))); head = cons(c, cons(b, NULL));
    makecontext(&a->context, stop, 0); setcontext(&a->context);`;
  const visit = (await Subject.of(program('', data, body))).open().runTo('stop');
  expect(rowsAt(visit)).toEqual(['head: c b', 'In no queue: d']);
});

test('a list that is called threads stays while its first one runs', async () => {
  const data = 'task *threads; void stop(void) {\n  exit(0); // @stop\n}';
  const body = `${CHAIN} threads = c; makecontext(&c->context, stop, 0); setcontext(&c->context);`;
  const visit = (await Subject.of(program(NEXT, data, body))).open().runTo('stop');
  expect(rowsAt(visit)).toEqual(['threads: c a b', 'In no queue: d']);
});

test('a jmp_buf that was set by hand is a thread before it starts', async () => {
  const source = `
    #include <setjmp.h>
    #include <stdlib.h>
    struct task { int id; jmp_buf saved; char *memory; struct task *next; } *ready;
    long mangle(long word) { asm("xor %%fs:0x30, %0; rol $17, %0" : "+r"(word)); return word; }
    int main(void) {
      struct task *self = calloc(1, sizeof *self);
      setjmp(self->saved);
      ready = calloc(1, sizeof *ready);
      *ready = (struct task){.id = 1, .memory = malloc(4096), .next = self};
      ready->saved->__jmpbuf[6] = mangle((long)ready->memory + 4088);
      ready->saved->__jmpbuf[7] = mangle((long)abort);
      return 0; // @end
    }`;
  expect(rowsAt(await atEnd(source))).toEqual(['ready: task 1 main']);
});

test('a table of pointers, where setjmp is followed by a call on the new stack', async () => {
  const source = `
    #include <setjmp.h>
    #include <stdlib.h>
    struct co { char *name; void (*run)(void); enum { NEW, STARTED } state; jmp_buf saved; char stack[8192]; } *all[4];
    void run(void) {
      exit(0); // @run
    }
    int main(void) {
      char *names[] = {"main", "a", "b"};
      for (int i = 0; i < 3; i++) {
        all[i] = calloc(1, sizeof *all[i]);
        all[i]->name = names[i];
        all[i]->run = i ? run : 0;
        all[i]->state = i < 2 ? STARTED : NEW;
      }
      if (!setjmp(all[0]->saved))
        asm volatile("movq %0, %%rsp; call *%1" : : "b"(all[1]->stack + 8176), "d"(run) : "memory");
    }`;
  const visit = (await Subject.of(source)).open().runTo('run');
  expect(rowsAt(visit)).toEqual(['NEW: b', 'STARTED: main']);
});

test('nodes past the limit are counted', async () => {
  const length = LIMITS.queueNodes + 5000;
  const body = `for (int i = 0; i < ${length}; i++) ready = cons(a, ready);`;
  const { scheduler } = (await atEnd(program('', `${NODE} struct node *ready;`, body))).moment;
  const [{ cards, omitted }] = scheduler.rows;
  expect([scheduler.isCutShort, cards.length + omitted]).toEqual([true, length]);
});

describe('labels', () => {
  const labelsAt = ({ moment }: Visit) => moment.stacks.map(({ name }) => name);
  /** The records hold no ucontext_t, unless `tie` gives them one. */
  const threads = (fields: string, tie: string, stack = 'malloc(8192)') => `
    #include <stdlib.h>
    #include <ucontext.h>
    struct fiber { ${fields} } *current;
    ucontext_t home, contexts[3];
    int i;
    void left(void) { swapcontext(&contexts[i], &home); }
    void right(void) { swapcontext(&contexts[i], &home); }
    void (*bodies[])(void) = {left, right, right}, (*body)(void);
    void start(void) { body(); }
    int main(void) {
      for (i = 0; i < 3; i++) {
        struct fiber *f = calloc(1, sizeof *f);
        char *stack = ${stack};
        getcontext(&contexts[i]);
        contexts[i].uc_stack = (stack_t){.ss_sp = stack, .ss_size = 8192};
        makecontext(&contexts[i], start, 0);
        ${tie}
        body = bodies[i];
        swapcontext(&home, &contexts[i]);
      }
      return 0; // @end
    }`;
  const BY_ID = ['main', 'fiber 7', 'fiber 8', 'fiber 9'];
  const BY_FUNCTION = ['main', 'left', 'right', 'right#2'];

  // prettier-ignore
  test.each([
    ['a pointer to a ucontext_t', threads('int parent_id, id; ucontext_t *u;', 'f->id = 7 + i; f->u = &contexts[i];'), BY_ID],
    ['the base of the stack', threads('int id; void *stack;', 'f->id = 7 + i; f->stack = stack;'), BY_ID],
    ['a stack pointer in an integer', threads('int id; unsigned long rsp;', 'f->id = 7 + i; f->rsp = (unsigned long)stack + 8192;'), BY_ID],
    ['a stack inside the record', threads('int id; char stack[8192];', 'f->id = 7 + i;', 'f->stack'), BY_ID],
    ['names that repeat', threads('const char *name; void *stack;', 'f->name = i ? "w" : "main"; f->stack = stack;'), ['main', 'main#2', 'w', 'w#2']],
    ['a function in the record', threads('int id; void (*run)(void); void *stack;', 'f->run = bodies[i]; f->stack = stack;'), BY_FUNCTION],
    ['ids that are addresses', threads('long id; void *stack;', 'f->id = (long)f; f->stack = stack;'), BY_FUNCTION],
    ['no record', threads('int unrelated;', ''), BY_FUNCTION],
  ])('%s', async (_what, source, labels) => expect(labelsAt(await atEnd(source))).toEqual(labels));

  test('hints win', async () => {
    const body = `${CHAIN} ready = c; playground_name(&a->context, "hinted"); playground_ready(&d->context);`;
    const visit = await atEnd(program(NEXT, '#include "playground.h"\ntask *ready;', body));
    expect(labelsAt(visit)).toEqual(['main', 'hinted', 'b', 'c', 'd']);
    expect(rowsAt(visit)).toEqual([]);
  });
});

describe('a library that wakes a thread into the wrong queue', () => {
  const source = readFileSync('tests/queues/wrong-queue.c', 'utf8');

  test('the panels show it, forwards and backwards', async () => {
    const visit = (await Subject.of(source)).open().runTo('wake');
    const before = ['run_queue: cy', 'door.waiters:', 'READY: ben'];
    const { step } = visit.history;
    expect(rowsAt(visit)).toEqual(before);
    expect(visit.moment.narration).toMatch(/^ada /);
    expect(rowsAt(visit.move('step-over'))).toEqual(['run_queue: cy', 'door.waiters: ben']);

    const { console, findings } = visit.move('continue').moment;
    expect(console.lines.map(({ label }) => label)).toEqual(['ada', 'cy', 'main']);
    expect(findings).toMatchObject([{ code: 'never-resumed', context: 'ben' }]);
    expect(rowsAt(visit.seek(step))).toEqual(before);

    const { recording, lastStep } = visit.seek(0).history;
    const { lanes } = timelineView(recording, lastStep, { from: 0, to: lastStep, pixels: 100 });
    expect(lanes.map(({ name }) => name)).toEqual(['main', 'ada', 'ben', 'cy']);
  });

  test('the report has labels, queues and a note', async () => {
    const subject = await Subject.of(source);
    const { machine, report } = startRun(subject.module, subject.program, DEFAULT_SETTINGS);
    const { contexts, queues, findings } = fullReport(machine, report(machine.run({ step: 1e6 })));
    expect(contexts.map(({ name, label }) => `${name} ${label}`)).toEqual([
      'main main',
      'start ada',
      'start#2 ben',
      'start#3 cy',
    ]);
    expect(queues).toEqual([
      { name: 'run_queue', contexts: [] },
      { name: 'door.waiters', contexts: ['ben'] },
    ]);
    expect(findings.map(({ message }) => message)).toEqual([
      `The program ended with 1 context still suspended: ben waits in door.waiters at main.c:${subject.line('leave').line}.`,
    ]);
  });
});

describe('deadlocks', () => {
  const cycles = ({ moment }: Visit) =>
    moment.scheduler.deadlocks.map((cycle) => cycle.map(({ label, lock }) => `${label} ${lock}`));

  test("in the program's own locks", async () => {
    const locks = 'struct { task *owner, *waiters; } x, y;';
    const wait = 'x.owner = a; y.owner = b; x.waiters = c; c->next = b;';
    expect(cycles(await atEnd(program(NEXT, locks, wait)))).toEqual([]);
    expect(cycles(await atEnd(program(NEXT, locks, `${wait} y.waiters = a;`)))).toEqual([
      ['a y', 'b x'],
    ]);
  });

  test('among POSIX threads', async () => {
    const source = `
      #include <pthread.h>
      pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
      void *worker(void *unused) { pthread_mutex_lock(&lock); return 0; }
      int main(void) {
        pthread_t thread;
        pthread_mutex_lock(&lock);
        pthread_create(&thread, 0, worker, 0);
        pthread_join(thread, 0);
      }`;
    const visit = (await Subject.of(source)).open().move('continue');
    expect(cycles(visit)).toEqual([['main null', 'worker mutex lock']]);
  });
});
