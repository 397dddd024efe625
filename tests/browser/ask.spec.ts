import { pathToFileURL } from 'node:url';
import { replyOf } from '../../src/ai/reply';
import { startModelServer, strictFaults } from '../ai/model-server';
import { answer, ask, chooseModel, expect, KEY, test } from './ask';
import { pickFile, saveWith } from './files';

const filtering = (explanation, filter) =>
  replyOf(explanation, { filter: { filters: [filter], clear: [], clearAll: false } });
const BLOCKED = filtering('Blocked tasks.', { colId: 'status', filterType: 'set', values: ['Blocked'] });

test('the built-in interpreter filters, follows up, declines, pivots and reverts @journey', async ({ app, page }) => {
  await app.open();
  await page.keyboard.press('Control+k');
  await expect(page.getByRole('option', { name: 'what starts next week?' })).toBeVisible();
  await app.checkAccessibility();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page.getByText('4 of 16 tasks')).toBeVisible();
  await ask(page, 'only those over 4 days, shortest first');
  await expect.poll(() => app.visibleIds()).toEqual([5, 4]);

  await ask(page, 'with a <img src=x onerror=alert(1)> over 500');
  await expect(answer(page)).toContainText('<img src=x onerror=alert(1)>');
  await expect(answer(page)).toContainText('Nothing has changed');
  await page.getByRole('button', { name: 'What can I ask?' }).click();
  await page.getByRole('button', { name: 'Revert' }).click();
  expect(await app.visibleIds()).toEqual([4, 5, 11, 12]);
  await app.checkAccessibility();

  await ask(page, 'reset the view and pivot assignee by status');
  await expect(page.getByRole('button', { name: 'Remove: Pivoted by Status' })).toBeVisible();
  await ask(page, 'only the opening party');
  await expect(page.getByRole('button', { name: 'Remove: Key Result is Opening party' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Remove: Pivoted by Status' })).toBeVisible();
  await ask(page, 'reset the view');
  await expect.poll(() => app.visibleIds()).toHaveLength(16);
});

test('a model’s reply is repaired once and merged, and the key and rows stay private', async ({ app, page, model }) => {
  await page.evaluate(() => window.backplan.plan.table('Tasks').row(1).set('Task', 'A private name'));
  const impossible = { type: 'equals', dateFrom: '2027-02-30', dateTo: null };
  model.script.push(
    { reply: filtering('', { colId: 'start', filterType: 'date', operator: 'AND', conditions: [impossible] }) },
    { reply: BLOCKED },
  );
  await ask(page, 'what is stuck?');
  await expect(answer(page)).toContainText('Blocked tasks.');
  expect(await app.visibleIds()).toEqual([9]);
  const [first, second] = model.requests;
  expect([first.body.response_format.type, first.headers.authorization]).toEqual(['json_schema', `Bearer ${KEY}`]);
  expect(JSON.stringify(first.body.response_format)).toContain('hand-over day');
  expect(second.body.messages.at(-1).content).toContain('2027-02-30 does not exist');
  expect(JSON.stringify([first.url, first.body])).not.toMatch(/private name|test-key/);
  expect(await page.evaluate(() => JSON.stringify([localStorage, location.href]))).not.toContain(KEY);

  await page.getByRole('button', { name: 'History' }).click();
  await page.getByRole('button', { name: 'What was sent' }).click();
  expect(JSON.parse(await page.locator('.bp-ask-sent').first().textContent())).toEqual(first.body);
  await app.checkAccessibility();
});

test('each failure has its own message, and changes nothing', async ({ app, page, model }) => {
  const failures = [
    [[{ status: 401, error: `Incorrect key ${KEY}` }], 'did not accept the key'],
    [[{ status: 429, error: 'Slow down' }], 'limiting the rate'],
    [[{ message: { refusal: 'I will not.' } }], 'refused the request'],
    [[{ reply: '{"underst', finish: 'length' }], 'cut off'],
    [[{ reply: {} }, { reply: 'Sorry' }], 'could not be used'],
  ];
  for (const [script, message] of failures) {
    model.script = script;
    await ask(page, 'anything');
    await expect(answer(page)).toContainText(message);
  }
  await app.planMenu('Settings');
  await page.getByLabel('Time limit').fill('1');
  model.script.push({ reply: {}, after: new Promise(() => {}) });
  await page.getByRole('button', { name: 'Test connection' }).click();
  await expect(page.getByText('did not answer within 1 s')).toBeVisible();

  await page.getByLabel('Time limit').fill('60');
  model.allowsOrigins = false;
  await page.getByRole('button', { name: 'Test connection' }).click();
  await expect(page.getByText('blocked the cross-origin call')).toBeVisible();

  Object.assign(model, {
    allowsOrigins: true,
    hasStructuredOutputs: false,
    script: [{ reply: { ok: true } }, { reply: BLOCKED }],
  });
  await page.getByRole('button', { name: 'Test connection' }).click();
  await expect(page.getByText('answers in JSON mode')).toBeVisible();
  await page.getByRole('button', { name: 'Done' }).click();
  expect(await app.visibleIds()).toHaveLength(16);
  await ask(page, 'what is stuck?');
  await expect.poll(() => app.visibleIds()).toEqual([9]);
});

test('“late” goes by Health, and a week in which nothing is due offers End Date', async ({ app, page }) => {
  await app.open();
  const withHealth = async (...healths) =>
    (await app.values('Health')).flatMap((health, at) => (healths.includes(health) ? at + 1 : []));
  await ask(page, 'what is late?');
  await expect.poll(() => app.visibleIds()).toEqual([3, 12]);
  await expect(answer(page)).toContainText('3 tasks are behind plan, but not late.');
  await page.getByRole('button', { name: 'Also show 3 tasks that are behind plan' }).click();
  await expect.poll(() => app.visibleIds()).toEqual(await withHealth('Late', 'Behind'));

  const pick = async (name) => {
    await page
      .getByRole('button', { name: /^Filter/ })
      .first()
      .click();
    await page.getByRole('menuitemcheckbox', { name }).click();
  };
  await pick('Late or behind');
  await expect.poll(() => app.visibleIds()).toHaveLength(16);
  await pick('Due this week');
  await expect(page.getByText('0 of 16 tasks')).toBeVisible();
  await page.getByRole('button', { name: 'Show 2 tasks by End Date instead' }).click();
  await expect.poll(() => app.visibleIds()).toEqual([2, 9]);
});

test('a request can be cancelled, and a late reply never overwrites a newer one', async ({ app, page, model }) => {
  let release;
  const after = new Promise((resolve) => (release = resolve));
  model.script.push(
    { reply: BLOCKED, after },
    { reply: BLOCKED, after },
    { reply: replyOf('Ovens.', { search: 'order ovens' }) },
  );
  await ask(page, 'first');
  await expect.poll(() => model.requests.length).toBe(1);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(answer(page)).toContainText('Cancelled');
  await ask(page, 'second');
  await expect.poll(() => model.requests.length).toBe(2);
  await ask(page, 'third');
  await expect(answer(page)).toContainText('Ovens.');
  release();
  await page.waitForTimeout(300);
  expect(await app.visibleIds()).toEqual([4, 6]);
});

test('edits and columns are only proposed, and apply as one undo step @journey', async ({ app, page, model }) => {
  const before = await app.values('Days to complete');
  const cells = [{ column: 'Days to complete', formula: '[Days to complete] + 2' }];
  const changes = [{ op: 'set', table: 'Tasks', where: 'Assignee = "Design"', cells }];
  const column = { op: 'addColumn', table: 'Tasks', name: 'Days until start', formula: '[Start Date] - Today()' };
  model.script.push(
    { reply: replyOf('Longer.', {}, { changes }) },
    { reply: replyOf('Longer.', {}, { changes }) },
    { reply: replyOf('A column.', {}, { changes: [column] }) },
  );
  await ask(page, 'a request that a cell’s text has turned into an edit');
  await page.getByRole('button', { name: 'Discard' }).click();
  await ask(page, 'give every Design task two more days');
  await expect(page.getByRole('group', { name: 'Preview' })).toHaveText(
    /^Menu is ready: 2 days late, now 4 days late.*Apply/,
  );
  expect(await app.values('Days to complete')).toEqual(before);
  await app.checkAccessibility();
  await page.getByRole('button', { name: 'Apply' }).click();
  expect([await app.value(2, 'Days to complete'), await app.value(15, 'Days to complete')]).toEqual([7, 12]);
  await page.getByRole('button', { name: 'Undo edit Days to complete' }).click();
  expect(await app.values('Days to complete')).toEqual(before);

  await ask(page, 'add a column for days until start');
  await page.getByRole('button', { name: 'Apply' }).click();
  expect(await app.value(3, 'Days until start')).toBe(3);
});

test('the grid’s own schema of a table of 200 columns is within the strict rules', async ({ app, page, model }) => {
  const columns = Array.from({ length: 200 }, (_, i) => i);
  const line = (row) =>
    [`Task ${row}`, ...columns.map((i) => [i + row, `2027-03-0${row}`, row % 2 ? 'Red' : 'Green'][i % 3])].join();
  const csv = [['Task', ...columns.map((i) => `Field ${i}`)].join(), ...[1, 2, 3, 4, 5, 6].map(line)].join('\n');
  await pickFile(page, 'wide.csv', csv);
  await page.getByRole('button', { name: 'Open as a new plan' }).click();
  await expect.poll(() => app.visibleIds()).toHaveLength(6);
  model.script.push({ reply: replyOf('Nothing.') });
  await ask(page, 'anything');
  await expect(answer(page)).toContainText('Nothing.');
  const { schema } = model.requests[0].body.response_format.json_schema;
  expect([strictFaults(schema), schema.$defs.column.enum.length > 200]).toEqual([[], true]);
});

test('the community edition filters and sorts on request, and says that it cannot group', async ({ app, page }) => {
  await app.open();
  await page.getByRole('button', { name: 'Share', exact: true }).click();
  await page.getByRole('radio', { name: /Community/ }).check();
  await app.open(pathToFileURL((await saveWith(page.getByRole('button', { name: 'Save the file' }))).path).href);
  await page.keyboard.press('Control+k');
  await expect(page.getByRole('option', { name: 'what starts next week?' })).toBeVisible();
  await expect(page.getByRole('option', { name: /total days/ })).toHaveCount(0);
  await ask(page, 'Kitchen or Builders tasks that start next week, shortest first, and hide key result');
  await expect.poll(() => app.visibleIds()).toEqual([5, 4]);
  await expect(app.header('keyResult')).toHaveCount(0);
  await ask(page, 'group by status');
  await expect(answer(page)).toContainText('This edition has no groups, totals or pivot tables. Nothing has changed.');
  await ask(page, 'total days by key result');
  await expect(answer(page)).toContainText('Sum of Days to complete by Key Result');
  await ask(page, 'reset the view');
  await expect.poll(() => app.visibleIds()).toHaveLength(16);

  const model = await startModelServer();
  try {
    await chooseModel(app, model);
    model.script.push({ reply: BLOCKED });
    await ask(page, 'what is stuck?');
    await expect.poll(() => app.visibleIds()).toEqual([9]);
  } finally {
    model.stop();
  }
});

test('"these" are the rows that a search leaves, and "undo" after Apply leaves the view alone', async ({
  app,
  page,
}) => {
  await app.open();
  await ask(page, 'Kitchen');
  await page.getByRole('searchbox').fill('ovens');
  await expect.poll(() => app.visibleIds()).toEqual([4, 7]);
  await ask(page, 'mark these as done');
  await page.getByRole('button', { name: 'Apply' }).click();
  expect((await app.values('Status')).flatMap((status, at) => (status === 'Done' ? at + 1 : []))).toEqual([1, 4, 7]);
  await ask(page, 'undo');
  await expect(page.getByText('The Undo button takes that back')).toBeVisible();
  expect(await app.visibleIds()).toEqual([4, 7]);
});
