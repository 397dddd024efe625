import { activity, DEPOT, link, march, xer } from '../files/primavera/xer';
import { expect, test } from './app';
import type { App } from './app';
import { pickFile, saveWith } from './files';

const button = (app: App, name: string | RegExp) => app.page.getByRole('button', { name, exact: true });
const panel = (app: App) => app.page.getByRole('complementary');

/** The second sample. It starts on Monday 1 February 2027, and its lines are its Row IDs less one. */
async function openLibrary(app: App) {
  await app.open();
  await app.planMenu(/New plan/);
  await button(app, /Refit the library/).click();
  await expect(app.page.getByLabel('Plan name')).toHaveValue('Refit the library');
  await app.gridOnly();
}

async function fill(app: App, label: string, text: string) {
  await app.page.getByLabel(label, { exact: true }).fill(text);
  await app.page.keyboard.press('Enter');
}

test('the Scheduling setting moves a plan to working days, and undo takes it back @journey', async ({ app }) => {
  await app.open();
  await app.gridOnly();
  const before = await app.values('Start Date');
  await button(app, 'Scheduling').click();
  await app.page.getByRole('radio', { name: /As soon as possible/ }).check();
  await fill(app, 'Plan starts', '1 March');
  expect(await app.value(2, 'Start Date')).toBe('2027-03-04T08:00');
  await expect(app.header('totalSlack')).toBeVisible();
  await fill(app, 'Plan starts', '30 February');
  await expect(panel(app).getByRole('alert')).toContainText('not a date that exists');
  await app.page.keyboard.press('Escape');
  await app.page.getByText('More rules').click();
  await app.checkAccessibility();
  for (let step = 0; step < 2; step++) await button(app, /^Undo/).click();
  expect(await app.values('Start Date')).toEqual(before);
});

test('a typed link offers to switch a formulas plan', async ({ app }) => {
  await app.open();
  await app.gridOnly();
  await app.type(3, 'dependentOn', '1, 2SS+2d');
  await button(app, /Switch to working days/).click();
  await expect(app.cell(3, 'dependentOn')).toContainText('2SS+2d');
  expect(await app.value(8, 'End Date')).toBe('2027-03-18T17:00');
});

test('the picker and the task panel set a link’s type and lag', async ({ app }) => {
  await openLibrary(app);
  await app.select(7, 'dependentOn');
  await app.page.keyboard.press('F2');
  await button(app, 'Start to start').click();
  await button(app, 'More lag').click();
  await app.page.keyboard.press('Enter');
  expect(await app.value(8, 'Start Date')).toBe('2027-02-16T08:00');

  await app.cellMenu(7, 'days', 'Links, constraint and progress');
  await expect(panel(app)).toContainText('cannot start until 1 working day after “Strip the reading room” starts');
  await app.page.getByLabel(/^Type of the link/).selectOption('Finish to finish');
  await fill(app, 'Lag after “Strip the reading room”', '2d');
  expect(await app.value(8, 'End Date')).toBe('2027-02-23T17:00');
  await expect(panel(app)).toContainText('It works around Town holiday');
  await fill(app, 'Add a link', 'Paint');
  await expect(panel(app).getByRole('alert')).toContainText('loop');
  await app.checkAccessibility();
});

test('the keyboard indents and outdents, and the summary rolls up', async ({ app }) => {
  await openLibrary(app);
  await app.select(16, 'days');
  await app.page.keyboard.press('Alt+Shift+ArrowRight');
  expect([await app.value(17, 'WBS'), await app.value(16, 'Days to complete')]).toEqual(['3.4.1', 2]);
  await app.page.keyboard.press('Alt+Shift+ArrowLeft');
  expect(await app.value(17, 'WBS')).toBe('3.5');
});

test('a typed start says what it did, and a conflict lists its ways out', async ({ app }) => {
  await openLibrary(app);
  await app.type(10, 'start', '5 April');
  await expect(app.page.getByText(/Set the constraint “Start no earlier than 5 Apr 2027”/)).toBeVisible();
  expect(await app.value(11, 'Dependent on')).toEqual(['Put up the partitions', 'Rewire']);
  await button(app, 'See the conflict').click();
  await expect(panel(app)).toContainText(
    'Library reopens: 16 working days late, expected 19 Apr. It is due on 26 Mar 2027.',
  );
  await app.checkAccessibility();
  await button(app, 'Remove the constraint on “Paint”').click();
  await expect(panel(app)).toContainText('No conflicts');
});

test('the calendar editor sets hours, holidays and repeats, and reads an .ics file', async ({ app }) => {
  await openLibrary(app);
  await button(app, 'Scheduling').click();
  await button(app, 'Working hours and holidays…').click();
  const end = () => app.value(7, 'End Date');
  expect(await end()).toBe('2027-02-18T17:00');
  await fill(app, 'Hours on Thursday', '9-1');
  expect(await end()).toBe('2027-02-19T12:00');

  await button(app, 'Add a holiday…').click();
  await app.page.getByLabel('Name', { exact: true }).fill('Training');
  await app.page.getByLabel('First day').fill('19 Feb');
  await app.page.getByLabel('Repeats', { exact: true }).selectOption('Every month on the third Friday');
  await app.checkAccessibility();
  await button(app, 'Save').click();
  expect(await end()).toBe('2027-02-23T12:00');

  const ics = 'BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:Fair\nDTSTART;VALUE=DATE:20270223\nEND:VEVENT\nEND:VCALENDAR';
  const chooser = app.page.waitForEvent('filechooser');
  await button(app, 'Import .ics…').click();
  await (await chooser).setFiles({ name: 'days.ics', mimeType: 'text/calendar', buffer: Buffer.from(ics) });
  await expect(app.page.getByText('Added 1 holiday.')).toBeVisible();
  await app.checkAccessibility();
  await button(app, 'Done').click();
  await app.reload();
  expect(await end()).toBe('2027-02-24T12:00');
});

test('a new calendar can be given to a task', async ({ app }) => {
  await openLibrary(app);
  await button(app, 'Scheduling').click();
  await button(app, 'Working hours and holidays…').click();
  await button(app, 'New calendar').click();
  await fill(app, 'Name', 'No Mondays');
  await app.page.getByRole('checkbox', { name: 'Monday' }).uncheck();
  await button(app, 'Done').click();
  await app.cellMenu(6, 'days', 'Links, constraint and progress');
  await panel(app).getByLabel('Calendar', { exact: true }).selectOption('No Mondays');
  expect(await app.value(7, 'Start Date')).toBe('2027-02-16T08:00');
});

test('baselines are saved, chosen and cleared', async ({ app }) => {
  await openLibrary(app);
  await button(app, 'Scheduling').click();
  await app.page.getByLabel('Show variance and planned progress').check();
  await expect(app.cell(1, 'finishVariance')).toHaveText('1');
  await button(app, 'Save another baseline').click();
  await expect(app.cell(1, 'finishVariance')).toHaveText('0');
  await button(app, 'Clear Baseline 1').click();
  await expect(app.cell(1, 'finishVariance')).toHaveText('1');
});

test('a plan exported as Microsoft Project XML opens with the same dates, and a damaged file is refused', async ({
  app,
  page,
}) => {
  await openLibrary(app);
  const dates = async () => [
    await app.values('Start Date'),
    await app.values('End Date'),
    await app.values('Baseline Finish'),
  ];
  const before = await dates();
  await app.planMenu('Export');
  await page.getByRole('radio', { name: /Microsoft Project/ }).check();
  const { bytes } = await saveWith(button(app, 'Export'));
  await pickFile(page, 'cut.xml', bytes.subarray(0, 2000));
  await expect(page.getByText(/stops before its end/)).toBeVisible();
  await page.keyboard.press('Escape');

  const edited = String(bytes)
    .replace('Refit the library', 'Read again')
    .replace('<Start>2027-02-01', '<Start>2027-01-25');
  await pickFile(page, 'library.xml', edited);
  await expect(page.getByText('Task 1 "Plan" starts 2027-02-01 08:00 (saved: 2027-01-25 08:00).')).toBeVisible();
  await button(app, 'Open as a new plan').click();
  await expect(page.getByLabel('Plan name')).toHaveValue('Read again');
  expect(await dates()).toEqual(before);
});

test('a Primavera file opens with its rules, which only such a plan shows and can change', async ({ app }) => {
  const { page } = app;
  await openLibrary(app);
  await button(app, 'Scheduling').click();
  await page.getByText('More rules').click();
  await expect(page.getByLabel('Hours in a day')).toBeVisible();
  await expect(page.getByLabel('Count lag on')).toHaveCount(0);
  await button(app, 'Scheduling').click();

  await pickFile(page, 'depot.xer', DEPOT);
  await expect(page.getByText('Material resources were left out')).toBeVisible();
  await button(app, 'Open as a new plan').click();
  await expect(page.getByLabel('Plan name')).toHaveValue('Bus depot');
  const starts = async () => (await app.values('Start Date')).map((date) => date.slice(5, 10));
  expect(await starts()).toEqual(['03-01', '03-01', '03-11', '03-04', '03-04', '03-10', '03-17']);

  await button(app, 'Scheduling').click();
  await page.getByText('More rules').click();
  await page.getByLabel('Count lag on').selectOption('The later task’s calendar');
  await expect.poll(async () => (await starts())[6]).toBe('03-18');
  await page.getByLabel('Count remaining work and lag from the status date').uncheck();
  await app.checkAccessibility();
  await app.reload();
  await button(app, 'Scheduling').click();
  await page.getByText('More rules').click();
  await expect(page.getByLabel('Count lag on')).toHaveValue('successor');
  await expect(page.getByLabel('Count remaining work and lag from the status date')).not.toBeChecked();
});

test('a plan that misses a constraint is not green, and its report names the task', async ({ app, page }) => {
  await app.open();
  const handOver = activity(2, 1, { task_name: 'Hand over', cstr_type: 'CS_MEO', cstr_date: march('03 17') });
  await pickFile(page, 'depot.xer', xer({ TASK: [activity(1, 5), handOver], TASKPRED: [link(1, 2)] }));
  const verdict = button(app, /^“Hand over” misses its constraint by 3 working days/);
  await expect(verdict).toHaveAttribute('data-tone', 'warning');
  await verdict.click();
  await button(app, 'See the report').click();
  await expect(page.getByRole('article')).toContainText(
    /Past a constraint.*Hand over.*3 working days after its constraint/,
  );
  await expect(page.locator('.bp-report-goals')).toContainText(/Planned to finish.*misses its constraint.*chance/);
  await expect(page.getByRole('article')).not.toContainText(/On track|Due/);
  await expect(page.getByRole('article').locator('[data-tone="success"]')).toHaveCount(0);
});
