import { expect, test } from './app';

const COSTS = [
  'Item\tPaid\tShare\tPrice\tDue\tCode',
  'Oven\tyes\t10%\t€1,200.50\t1 Mar 2027\t007',
  'Flour\tno\t20%\t€30\t2027-02-20\t012',
  'Rent\tno\t\t€900\t\t',
].join('\r\n');

const values = (app, column) => app.values(column, 'Costs');
const expectValues = (app, column, expected) => expect.poll(() => values(app, column)).toEqual(expected);
const expectNames = (app, key, names) =>
  expect.poll(() => Promise.all(names.map((_, line) => app.cell(line, key).textContent()))).toEqual(names);

async function addColumn(app, name, type, fillIn?) {
  const { page } = app;
  await page.getByRole('button', { name: 'New column' }).click();
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.getByRole('combobox', { name: 'Type' }).selectOption(type);
  await fillIn?.();
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(page.locator('.ag-cell:focus')).toHaveCount(1);
  return app.keyOf(name);
}

test.beforeEach(async ({ app, page }) => {
  await app.open();
  await page.getByRole('button', { name: /Add a table/ }).click();
  await page.getByRole('menuitem', { name: 'New table…' }).click();
  await page.keyboard.type('Costs\n');
  await expect(page.locator('.ag-cell:focus')).toHaveText('Add a row…');
});

test('a block pasted into a new table brings its headings and types, as one step', async ({ app, page }) => {
  await app.paste(COSTS);
  await expectValues(app, 'Item', ['Oven', 'Flour', 'Rent']);
  expect(await values(app, 'Paid')).toEqual([true, false, false]);
  expect(await values(app, 'Share')).toEqual([0.1, 0.2, null]);
  expect(await values(app, 'Due')).toEqual(['2027-03-01', '2027-02-20', null]);
  expect(await values(app, 'Code')).toEqual(['007', '012', null]);
  await expect(app.cell(0, await app.keyOf('Price'))).toHaveText('€1,200.50');
  await page.keyboard.press('Control+z');
  await expect(page.locator('.ag-header-cell-text')).toHaveText(['Name']);
});

test('boxes are ticked by mouse and keys, counted, filtered and grouped', async ({ app, page }) => {
  await page.keyboard.type('Oven\nFlour\nRent\n');
  const [name, paid] = [await app.keyOf('Name'), await addColumn(app, 'Paid', 'Checkbox')];
  await app.cell(0, paid).getByRole('checkbox').click();
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expectValues(app, 'Paid', [true, true, false]);
  for (const key of ['Shift+ArrowDown', 'Space']) await page.keyboard.press(key);
  await expectValues(app, 'Paid', [true, true, true]);
  await page.keyboard.press('Control+z');

  await app.headerMenu(paid, 'Total', 'Ticked');
  const total = page.locator(`.bp-group-row [col-id="${paid}"]`).last();
  await expect(total).toHaveText('ticked2');
  await app.headerMenu(paid, 'Group by');
  await expectNames(app, name, ['No(1)', 'Rent', 'Yes(2)']);
  await page.getByRole('button', { name: 'Remove: Grouped by Paid' }).click();
  await expect(total).toHaveText('ticked2');
  await app.cellMenu(2, paid, 'Show only “No”');
  await expectNames(app, name, ['Rent']);
  await expect(total).toHaveText('ticked0');
});

test('percentages and amounts are filled, sorted, filtered and totalled as they are shown', async ({ app, page }) => {
  await app.paste(COSTS);
  const [item, share, price] = [await app.keyOf('Item'), await app.keyOf('Share'), await app.keyOf('Price')];
  await app.select(0, share);
  await app.select(1, share, { modifiers: ['Shift'] });
  await page.locator('.ag-fill-handle').dragTo(app.cell(2, share), { steps: 5 });
  await expectValues(app, 'Share', [0.1, 0.2, 0.3]);
  await app.type(1, price, '(45)');
  await app.header(price).click();
  await expectNames(app, item, ['Flour', 'Rent', 'Oven']);
  await app.headerMenu(price, 'Total', 'Sum');
  await app.floating(share).fill('>15%');
  await expectNames(app, item, ['Flour', 'Rent', 'Add a row…']);
  await expect(page.locator(`.bp-group-row [col-id="${price}"]`)).toHaveText('sum€855.00');
});

test('choices and lookups are typed, pasted, filled and sorted', async ({ app, page }) => {
  await page.keyboard.type('Oven\nFlour\nRent\n');
  const name = await app.keyOf('Name');
  const kind = await addColumn(app, 'Kind', 'Choice', async () => {
    await page.getByLabel('Choice 1', { exact: true }).fill('Kit');
    await page.getByRole('button', { name: 'Add a choice' }).click();
    await page.getByLabel('Choice 2', { exact: true }).fill('Food');
  });
  const task = await addColumn(app, 'For', 'Lookup');
  await app.type(0, kind, 'f');
  await app.paste('Fees\nkit');
  await expectValues(app, 'Kind', ['Food', 'Fees', 'Kit']);
  await app.type(0, task, 'order');
  await page.keyboard.press('Control+d');
  await expectValues(app, 'For', ['Order the ovens', 'Order the ovens', null]);
  await app.headerMenu(task, 'Total', 'Count');
  await expect(page.locator(`.bp-group-row [col-id="${task}"]`)).toHaveText('count2');
  await app.header(kind).click();
  await expectNames(app, name, ['Rent', 'Oven', 'Flour']);
  await app.checkAccessibility();
});
