import { readFileSync } from 'node:fs';
import { expect, test } from './app';
import { pickFile } from './files';

/** Views hold AG Grid's own state, so only the real grid can show that they still open. Never change these fixtures. */

const fixture = (name) => readFileSync(`tests/fixtures/format-1/${name}`);

test.use({ viewport: { width: 2600, height: 1000 } });

test('a plan that was worked on and saved in format 1 opens with its values, settings and views', async ({
  app,
  page,
}) => {
  const { views, values } = JSON.parse(String(fixture('worked-on.json')));
  const button = (name) => page.getByRole('button', { name });
  const choose = async (menu, item) => {
    await button(menu).click();
    await page.getByRole('menu').getByText(item, { exact: true }).click();
  };
  const show = async (name) => {
    await choose(/^Views/, name);
    await expect.poll(() => app.visibleIds(), name).toEqual(views[name]);
  };
  await app.open();
  await pickFile(page, 'worked-on.backplan.json', fixture('worked-on.backplan.json'));
  await expect(button('Zoom: Quarters')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('Blocked');
  await expect(page.locator('[data-link]')).toHaveCount(0);
  for (const [table, columns] of Object.entries(values))
    for (const [column, cells] of Object.entries(columns))
      expect(await app.values(column, table), column).toEqual(cells);

  for (const name of ['Fuzzy', 'Preset', 'Chain, text and date', 'Search', 'Set and range']) await show(name);
  await expect(app.header('parentPath')).toHaveCount(0);
  expect((await app.header('status').boundingBox()).x).toBeLessThan((await app.header('keyResult').boundingBox()).x);
  await show('Pivot');
  await expect(app.cell(0, 'pivot_status_In progress_days')).toHaveText('19');
  await show('Board');
  await expect(button(/^Columns by/)).toContainText('Key Result');

  await app.showTable('Costs');
  await expect(page.locator(`.bp-group-row [col-id="${await app.keyOf('Price')}"]`)).toHaveText('sum€2,130.50');
  await button('Will we make it?').click();
  await page.getByRole('menu').getByText('Forecast the chances').click();
  await expect(page.getByText(/10% shorter to 75% longer/)).toBeVisible({ timeout: 30_000 });
});
