import { expect, test } from './playground';

test('two clients talk to the port-9000 server while it ticks; then a dropped client gets in on a retry', async ({
  playground,
  page,
}) => {
  await playground.open('./#example=tcp-server');
  for (const [number, message] of ['hi', 'hello there'].entries()) {
    await playground.button('Connect').click();
    const client = page.getByRole('group', { name: `Client ${number}` });
    await expect(client).toContainText('Hello! Type something.');
    await client.getByRole('textbox').fill(message);
    await page.keyboard.press('Enter');
    await expect(client).toContainText(`You sent ${message.length + 1} bytes.`);
  }
  await expect(playground.console).toContainText('tick 2');
  await playground.button('Disconnect client 0').click();
  await expect(playground.console).toContainText(/fd \d: the client left/);
  const scheduler = await playground.panel('Scheduler');
  await expect(scheduler).toContainText(/waits for fd \d.* to be readable/);
  await expect(page.getByRole('list', { name: 'Event loop' })).toContainText('timer, due at');

  await playground.choose('Examples', 'Overflowing the backlog');
  await expect(page.getByRole('group', { name: /^Listener/ })).toContainText(
    'asked 2, granted 2, really holds 3',
  );
  await page.getByLabel('Clients in a burst').fill('6');
  await playground.button('Burst').click();
  const last = page.getByRole('list', { name: 'Clients' }).getByRole('listitem').nth(10);
  await expect(last).toContainText(/dropped\s*retries at/);
  await expect(last).toContainText(/got in on try \d/);
});

test('stepping back rewinds connections, and the run can be compared on other systems', async ({
  playground,
  page,
}) => {
  await playground.open('./#example=backlog-overflow');
  await expect(playground.console).toContainText('accepted a client, 5 so far');
  await playground.button('Compare…').click();
  await expect(page.getByRole('row', { name: /^Linux/ }).getByRole('cell')).toHaveText([
    '2',
    '3',
    'drop',
    /\d/,
    '5',
    '0',
    '0',
    '0',
  ]);
  await expect(page.getByRole('row', { name: /^FreeBSD/ }).getByRole('cell')).toHaveText([
    '2',
    '4',
    'reset',
    '1',
    '4',
    '1',
    '0',
    '0',
  ]);
  await playground.button('FreeBSD').click();
  await expect(
    page.getByRole('list', { name: 'Clients' }).getByRole('listitem').last(),
  ).toContainText('reset');

  await playground.position.press('Home');
  await expect(page.getByRole('group', { name: /^Listener/ })).toHaveCount(0);
});

test('a scripted client drives the server', async ({ playground, page }) => {
  await playground.open('./#example=tcp-server');
  await playground.button('Script…').click();
  await playground.button('Add a client').click();
  await page.getByLabel('closes at').fill('0.5');
  await playground.button('Apply and run').click();
  await expect(playground.console).toContainText(/fd \d: the client left/);
  await expect(page.getByRole('list', { name: 'Clients' }).getByRole('listitem')).toHaveAttribute(
    'title',
    /You sent 6 bytes/,
  );
});
