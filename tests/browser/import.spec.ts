import { utils, write } from '@e965/xlsx';
import { activity, DEPOT, project, xer } from '../files/primavera/xer';
import { expect, test } from './app';
import { pickFile, saveWith } from './files';

const LIST =
  'Garden\n\nTask,Span,Depends on,Deadline,Area\nDig,2,,,Beds\nSow,3,Dig,03/04/2027,Beds\nWater,1,Weed,05/04/2027,Lawn\n';
const openButton = (page) => page.getByRole('button', { name: 'Open as a new plan' });
const planName = (page) => page.getByLabel('Plan name');

test('a list is previewed, corrected, asked about and opened as a new plan @journey', async ({ app, page }) => {
  await app.open();
  const before = await planName(page).inputValue();
  await pickFile(page, 'Garden.csv', LIST);
  await expect(page.getByLabel('Read Depends on as')).toHaveValue('predecessors');
  await expect(page.getByRole('list', { name: 'Report' })).toContainText('Row 6, Depends on: "Weed" names no task');
  await expect(openButton(page)).toBeDisabled();
  await app.checkAccessibility();

  await expect(page.getByText('“Span” looks like durations')).toBeVisible();
  await page.getByRole('button', { name: 'Read it as Days to complete' }).click();
  await expect(page.getByLabel('Read Span as')).toHaveValue('duration');
  await page.getByRole('radio', { name: '4 March 2027' }).check();
  await page.getByRole('radio', { name: '3 April 2027' }).check();
  await expect(page.getByText('3 tasks and 1 link, counted back')).toBeVisible();
  await openButton(page).click();

  await expect(planName(page)).toHaveValue('Garden');
  await app.reload();
  expect(await app.values('Start Date')).toEqual(['2027-03-29', '2027-03-31', '2027-04-04']);
  expect(await app.values('Not read')).toEqual([null, null, 'Depends on: Weed']);
  await app.planMenu('Your plans');
  await expect(page.getByRole('dialog')).toContainText(before);
});

test('the preview leaves out columns that only space the sheet, and shows the names', async ({ app, page }) => {
  await app.open();
  await pickFile(page, 'Wide.csv', ',,Plot,Soil,Sun,Tool,Seed,Depth,Row gap,Task,Days\n,,a,b,c,d,e,f,g,Dig,2\n');
  await expect(page.getByLabel('Read Task as')).toBeInViewport({ ratio: 0.99 });
  await expect(page.getByRole('table', { name: 'The first rows' }).getByRole('columnheader')).toHaveCount(9);
});

test('a dropped file in a code page opens from the keyboard, in the encoding that is chosen', async ({ app, page }) => {
  await app.open();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'Plan.csv'));
      return transfer;
    },
    [...Buffer.from('Task;Days\nDzie\xf1;1,5', 'latin1')],
  );
  await app.cell(0, 'task').dispatchEvent('dragover', { dataTransfer });
  await expect(page.locator('[data-dropping]')).toBeVisible();
  await app.cell(0, 'task').dispatchEvent('drop', { dataTransfer });
  await expect(openButton(page)).toBeFocused();
  await page.getByLabel('Encoding').selectOption('Central European');
  await expect(page.getByRole('cell', { name: 'Dzień' })).toBeVisible();
  await openButton(page).press('Enter');
  await expect(app.cell(0, 'task')).toHaveText('Dzień');
  await expect(page.locator('[data-dropping]')).toHaveCount(0);
});

test('cells pasted with their header are offered as a plan, and overwrite nothing', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open();
  const tasks = await app.values('Task');
  await page.evaluate(() => navigator.clipboard.writeText('Task\tDays\r\nDig, "deep"\t2\r\nSow\t3\r\n'));
  await app.select(0, 'task');
  await page.keyboard.press('Control+v');
  await expect(openButton(page)).toBeEnabled();
  expect(await app.values('Task')).toEqual(tasks);
  await openButton(page).click();
  await expect.poll(() => app.values('Task')).toEqual(['Dig, "deep"', 'Sow']);
});

test('a pasted list with phases and its own columns is added to a new plan, as one step', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open();
  await app.planMenu('New plan');
  await page.getByLabel('What must be done?').fill('Fair');
  await page.getByLabel('By when?').fill('2027-06-04');
  await page.getByRole('button', { name: 'Create plan' }).click();
  await expect(planName(page)).toHaveValue('Fair');
  const list = 'Task\tSpan\tDept\nBeds\t\t\n  Dig\t2\tOps\n  Sow\t3\tOps\n';
  await page.evaluate((text) => navigator.clipboard.writeText(text), list);
  await page.keyboard.press('Control+v');
  await page.getByLabel('Read Span as').selectOption('Days to complete');
  await page.getByRole('button', { name: 'Add to this plan' }).click();
  await expect.poll(() => app.values('Task')).toEqual(['Beds', 'Dig', 'Sow']);
  expect(await app.values('Days to complete')).toEqual([3, 2, 3]);
  expect(await app.values('Dept')).toEqual([null, 'Ops', 'Ops']);
  expect(await app.values('Key Result', 'Key Results')).toEqual(['Fair']);
  await page.keyboard.press('Control+z');
  await expect.poll(() => app.values('Task')).toEqual([]);
});

test('plain lines pasted in the dialog become an outline', async ({ app, page }) => {
  await app.open();
  await app.planMenu('Paste a task list');
  await page.getByRole('textbox', { name: 'Tasks' }).fill('Beds\n  Dig\n  Sow');
  await page.getByRole('button', { name: 'Preview' }).click();
  await openButton(page).click();
  await expect.poll(() => app.values('WBS')).toEqual(['1', '1.1', '1.2']);
});

test('a large file shows progress, and cancelling it leaves no plan', async ({ app, page }) => {
  await app.open();
  const before = await planName(page).inputValue();
  const rows = Array.from({ length: 300_000 }, (_, i) => `${i + 1},Task ${i},2 days,2027-03-01,${i || ''}`);
  await pickFile(page, 'Large.csv', ['ID,Name,Duration,Start,Predecessors', ...rows].join('\n'));
  await expect(page.getByRole('progressbar')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect.poll(() => page.workers().length).toBe(0);
  await expect(planName(page)).toHaveValue(before);
  await app.planMenu('Your plans');
  await expect(page.getByRole('dialog')).toContainText(before);
  await expect(page.getByRole('dialog')).not.toContainText('Large');
});

test('a damaged plan file names its fault and replaces nothing; a sound one opens at once', async ({ app, page }) => {
  await app.open();
  const tasks = await app.values('Task');
  await app.planMenu('Export…');
  await page.getByRole('radio', { name: /Backplan file/ }).check();
  const { bytes } = await saveWith(page.getByRole('button', { name: 'Export', exact: true }));
  await pickFile(page, 'cut.backplan.json', bytes.subarray(0, 900));
  await expect(page.getByRole('alert')).toContainText('it stops before its end');
  await page.keyboard.press('Escape');
  await pickFile(page, 'whole.backplan.json', bytes);
  await expect(page.getByText('as a new plan.')).toBeVisible();
  expect(await app.values('Task')).toEqual(tasks);
});

test('an export says what it could not hold, and so does the report when it is opened again', async ({ app, page }) => {
  await app.open();
  await pickFile(page, 'Depot.xer', DEPOT);
  await openButton(page).click();
  await expect(planName(page)).toHaveValue('Bus depot');
  await app.planMenu('Export…');
  const { bytes } = await saveWith(page.getByRole('button', { name: 'Export', exact: true }));
  await expect(page.getByText('A workbook does not hold the plan’s calendars')).toBeVisible();
  await pickFile(page, 'Depot.xlsx', bytes);
  await expect(page.getByRole('list', { name: 'Report' })).toContainText('exported without the plan’s calendars');
});

test('an export holds the rows that show, and a workbook opens again as the same plan @journey', async ({
  app,
  page,
}) => {
  await app.open();
  const [tasks, starts] = [await app.values('Task'), await app.values('Start Date')];
  await app.planMenu('Export…');
  await app.checkAccessibility();
  const workbook = await saveWith(page.getByRole('button', { name: 'Export', exact: true }));

  await page.getByRole('searchbox').fill('no such task');
  await expect.poll(() => app.visibleIds()).toEqual([]);
  await app.planMenu('Export…');
  await expect(page.getByRole('checkbox', { name: /that the filters leave/ })).not.toBeChecked();
  await page.keyboard.press('Escape');

  await page.getByRole('searchbox').fill(tasks[1]);
  await expect.poll(() => app.visibleIds()).toContain(2);
  await expect.poll(async () => (await app.visibleIds()).length).toBeLessThan(tasks.length);
  const shown = await app.visibleIds();
  await app.planMenu('Export…');
  await page.getByRole('radio', { name: /^CSV/ }).check();
  await expect(page.getByRole('checkbox', { name: /that the filters leave/ })).toBeChecked();
  const { bytes } = await saveWith(page.getByRole('button', { name: 'Export', exact: true }));
  expect(
    String(bytes)
      .trim()
      .split('\r\n')
      .slice(1)
      .map((line) => parseInt(line)),
  ).toEqual(shown);

  await pickFile(page, 'Again.xlsx', workbook.bytes);
  await expect(page.getByLabel('Sheet')).toHaveValue('0');
  await openButton(page).click();
  await expect(planName(page)).toHaveValue('Again');
  expect([await app.values('Task'), await app.values('Start Date')]).toEqual([tasks, starts]);
});

test('a Mermaid chart opens as a plan and is written again, and each plan has its own calendar events', async ({
  app,
  page,
}) => {
  const chart =
    'gantt\n    title Shed\n    dateFormat YYYY-MM-DD\n    Dig :crit, t1, 2027-03-01, 3d\n    Pour :crit, t2, after t1, 2d\n';
  const exported = async (name) => {
    await app.planMenu('Export…');
    await page.getByRole('radio', { name }).check();
    return String((await saveWith(page.getByRole('button', { name: 'Export', exact: true }))).bytes);
  };
  const openChart = async () => {
    await pickFile(page, 'shed.mmd', Buffer.from(chart));
    await openButton(page).click();
    await expect(page.getByRole('dialog')).toBeHidden();
    await expect(planName(page)).toHaveValue('Shed');
    return /^UID:.*/m.exec(await exported(/^Calendar/))[0];
  };
  await app.open();
  const firstUid = await openChart();
  expect(await exported(/^Mermaid/)).toBe(chart);
  expect(await openChart()).not.toBe(firstUid);
});

test('a large export shows its progress, can be cancelled, and leaves the page live', async ({ app, page }) => {
  await app.open();
  const rows = Array.from({ length: 20_000 }, (_, i) => `${i + 1},Task ${i},2,${i || ''},2400-01-01`);
  await pickFile(
    page,
    'Large.csv',
    ['ID,Name,Duration,Predecessors,Due', ...rows].join('\n').replace('Task 19999', 'Handover'),
  );
  await openButton(page).click();
  await expect(planName(page)).toHaveValue('Large');
  const downloads = [];
  page.on('download', (download) => downloads.push(download.suggestedFilename()));

  await app.planMenu('Export…');
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  // From inside the page, so that Cancel comes before the end however fast the computer is.
  await page.waitForFunction(() => {
    if (!(document.querySelector('progress[aria-label="Writing the file"]')?.value > 0)) return false;
    [...document.querySelectorAll('dialog button')].find((button) => button.textContent === 'Cancel').click();
    return true;
  });
  await expect.poll(() => page.workers().length).toBe(0);

  await page.getByRole('searchbox').fill('Handover');
  await expect.poll(() => app.visibleIds()).toEqual([20_000]);
  await app.planMenu('Export…');
  await page.getByRole('radio', { name: /^CSV/ }).check();
  const { bytes } = await saveWith(page.getByRole('button', { name: 'Export', exact: true }));
  expect([downloads, String(bytes).split('\r\n')[1]]).toEqual([
    ['Large.csv'],
    expect.stringMatching(/^20000,Handover,/),
  ]);
});

test('an export that is refused says why, and the dialog stays for another format', async ({ app, page }) => {
  await app.open();
  await pickFile(page, 'Undated.csv', 'Task,Days\nDig,2');
  await openButton(page).click();
  await expect(planName(page)).toHaveValue('Undated');
  await app.planMenu('Export…');
  await page.getByRole('radio', { name: /^Calendar/ }).check();
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('Nothing in the plan has a date yet');
  await page.getByRole('radio', { name: /^CSV/ }).check();
  expect((await saveWith(page.getByRole('button', { name: 'Export', exact: true }))).name).toBe('Undated.csv');
});

test('a file with several projects opens only once one is chosen', async ({ app, page }) => {
  await app.open();
  const PROJECT = [project({ proj_id: 2, proj_short_name: 'ROAD' }), project()];
  await pickFile(
    page,
    'works.xer',
    xer({ PROJECT, TASK: [activity(1, 1), activity(2, 1), activity(3, 5, { proj_id: 2 })] }),
  );
  await expect(page.getByText('Choose a project.')).toBeVisible();
  await expect(openButton(page)).toBeDisabled();
  await page.getByRole('radio', { name: 'ROAD' }).check();
  await openButton(page).click();
  await expect.poll(() => app.values('Task')).toEqual(['Task 3']);
});

test('a chart that counts in bare numbers is told its unit and its start', async ({ app, page }) => {
  await app.open();
  await pickFile(page, 'Beds.csv', 'Task,1,2,3,4,5,6\nDig,x,x,,,,\nSow,,,x,x,,\nWater,,,,,x,\n');
  await expect(page.getByRole('heading', { name: '3 things to check' })).toBeVisible();
  await expect(page.getByLabel('Read 6 as').locator(':checked')).toHaveText('Part of the chart');
  await app.checkAccessibility();
  await page.getByLabel('Counted in').selectOption('Weeks');
  await page.getByLabel('Counted from').fill('2027-03-03');
  await expect(page.getByRole('list', { name: 'Report' })).toContainText('by weeks from 2027-03-01');
  await expect(page.getByRole('heading', { name: '1 thing to check' })).toBeVisible();
  await openButton(page).click();
  await expect(planName(page)).toHaveValue('Beds');
  expect(await app.values('Start Date')).toEqual(['2027-03-01T08:00', '2027-03-15T08:00', '2027-03-29T08:00']);
});

test('lengths too long for days are told to be minutes, and a status that names a colour has it', async ({
  app,
  page,
}) => {
  await app.open();
  await pickFile(page, 'Beds.csv', 'Task,Duration,Status\nDig,240,Amber\nSow,120,Green\nRake,480,Red\n');
  await expect(page.getByRole('list', { name: 'Report' })).toContainText('If the numbers are hours or minutes');
  await page.getByLabel('Counted in').selectOption('Minutes');
  await expect(page.getByRole('list', { name: 'Report' })).toContainText('Duration: read as minutes');
  await openButton(page).click();
  await expect(planName(page)).toHaveValue('Beds');
  expect(await app.values('Days to complete')).toEqual([0.5, 0.25, 1]);
  for (const [name, tone] of Object.entries({ Amber: 'warning', Green: 'success', Red: 'danger' }))
    await expect(page.locator('.bp-chip', { hasText: name })).toHaveAttribute('data-tone', tone);
});

test('bare durations are told their unit, and a list with phases and no dates has no verdict', async ({
  app,
  page,
}) => {
  await app.open();
  await pickFile(page, 'Beds.csv', 'Task,Duration\nBeds,\n  Dig,2\n  Sow,3\n');
  await page.getByLabel('Counted in').selectOption('Weeks');
  await expect(page.getByRole('list', { name: 'Report' })).toContainText('Duration: read as weeks');
  await openButton(page).click();
  await expect(planName(page)).toHaveValue('Beds');
  expect(await app.values('Days to complete')).toEqual([15, 10, 15]);
  await expect(page.locator('.bp-verdict')).toHaveCount(0);
});

test('the Header box shows a header whose cells are merged over two rows', async ({ app, page }) => {
  await app.open();
  const sheet = utils.aoa_to_sheet([['Task', 'Days'], [], ['Dig', 2], ['Sow', 3]]);
  sheet['!merges'] = ['A1:A2', 'B1:B2'].map((range) => utils.decode_range(range));
  await pickFile(page, 'Beds.xlsx', write(utils.book_new(sheet), { type: 'buffer' }));
  await expect(page.getByLabel('Header').locator(':checked')).toHaveText('Rows 1–2: "Task | Days"');
});

test('a year that the list lacks is typed in the preview', async ({ app, page }) => {
  await app.open();
  await pickFile(page, 'Beds.csv', 'Task,Start,End\nDig,19 Mar,20 Mar\nSow,21 Mar,22 Mar\n');
  await page.getByLabel('Year').selectText();
  await page.keyboard.type('2012');
  await expect(page.getByRole('list', { name: 'Report' })).toContainText('were put in 2012');
  await openButton(page).click();
  await expect(planName(page)).toHaveValue('Beds');
  expect(await app.values('Start Date')).toEqual(['2012-03-19T08:00', '2012-03-21T08:00']);
});
