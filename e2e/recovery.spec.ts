import { newProject, projectLink } from '../src/project';
import { needingPieces } from '../tests/support/programs';
import { expect, test } from './playground';

test.use({ savesData: false });

const HELLO = '#include <stdio.h>\nint main(void) { puts("still here"); }';

test('the first example steps without the compiler, whose download can be retried', async ({
  playground,
  page,
  context,
}) => {
  await context.route('**/*.pack', (route) => route.fulfill({ status: 503 }));
  await playground.open();
  await expect(page.getByRole('alert').filter({ hasText: /./ })).toContainText(
    'The compiler could not be downloaded: the server answered 503',
  );
  await playground.button('Next switch').click();
  await expect(playground.narration).toContainText('picks pong');

  await playground.setCode(HELLO);
  await context.unroute('**/*.pack');
  await playground.button('Retry').click();
  await playground.run();
  await expect(playground.console).toHaveText('still here');
});

test("a link's result comes before the editor, and a lost piece is not the program's error", async ({
  playground,
  page,
  context,
  baseURL,
}) => {
  const asked: string[] = [];
  context.on('request', (request) => asked.push(request.url()));
  const faults = [
    (route) => route.abort(),
    (route) => route.fulfill({ contentType: 'text/html', body: '<h1>Sign in to the Wi-Fi</h1>' }),
    async (route) => route.fulfill({ body: (await (await route.fetch()).body()).subarray(0, 999) }),
  ];
  let failures = 0;
  await context.route('**/*.piece', (route) => faults[Math.min(failures++, 2)](route));
  const project = newProject('Rare', [{ path: 'main.c', text: needingPieces('arrived') }]);
  await page.goto(projectLink(baseURL, { project, inputs: [], step: null, panel: null }));
  await expect(page.getByText(/did not arrive: .* Trying again/)).toBeVisible();
  expect(asked.filter((url) => /Monaco/.test(url))).toEqual([]);

  await expect(page.getByRole('alert').filter({ hasText: /./ })).toHaveText(
    'The compiler could not be downloaded: the file was cut short. Your code is not at fault.',
  );
  await expect(page.getByRole('tab', { name: /^Problems/ })).toHaveText('Problems');
  await context.unroute('**/*.piece');
  await playground.button('Retry').click();
  await expect(playground.console).toContainText('text = "arrived"');
  expect(asked.filter((url) => /llvm-.*\.pack$/.test(url))).toHaveLength(1);
});

test('an old browser, and a device without the memory, are told so', async ({ page, context }) => {
  await context.route(/(machine|compiler)\.worker/, async (route) => {
    const refuse = `WebAssembly.Instance = class { constructor() { throw new RangeError('Out of memory'); } };`;
    const response = await route.fetch();
    await route.fulfill({ response, body: refuse + (await response.text()) });
  });
  await page.goto('./');
  for (const region of ['Notices', 'Editor'])
    await expect(page.getByLabel(region, { exact: true })).toContainText('refused the memory');

  await page.addInitScript(() => delete Array.prototype.toSorted);
  await page.reload();
  await expect(page.locator('body')).toHaveText(/^\s*This browser is too old.*Safari 16.4.$/);
});

test('a machine that crashes is started again at the same step', async ({ playground, page }) => {
  await playground.open();
  await expect(playground.narration).toContainText('picks ping');
  const step = await playground.step();
  const worker = page.workers().find((each) => each.url().includes('machine.worker'));
  await worker.evaluate(
    () =>
      void setTimeout(() => {
        throw new Error('out of memory');
      }),
  );
  await expect(page.getByRole('alert').filter({ hasText: /./ })).toContainText(
    /The machine stopped working.*out of memory/,
  );
  await playground.button('Start it again').click();
  await expect(playground.position).toHaveAttribute('aria-valuenow', String(step));
});

test('Stop works even when the machine is stuck inside one call', async ({ playground, page }) => {
  await playground.open();
  await playground.run(`#include <pthread.h>
#include <stdio.h>
int main(void) {
  /* A condition variable whose list of waiters is a loop. */
  static struct { int asleep; void *next; } waiter = {1, &waiter};
  static pthread_cond_t condition;
  *(void **)&condition = &waiter;
  puts("ready");
  getchar();
  pthread_cond_broadcast(&condition);
}`);
  await expect(playground.console).toHaveText('ready');
  await page.getByLabel('Standard input').press('Enter');
  await playground.button('Stop').click();
  await expect(page.getByText('stuck in one library call')).toBeVisible();
  await playground.run(HELLO);
  await expect(playground.console).toHaveText('still here');
});
