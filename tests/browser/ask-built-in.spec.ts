import { answer, ask, expect, test } from './ask';

const panel = (page) => page.getByRole('complementary', { name: 'Ask' });

test('a manager gets answers with no model, and a planner changes the plan by asking @journey', async ({
  app,
  page,
}) => {
  await app.open();
  await ask(page, 'how many tasks does Kitchen have?');
  const kitchen = (await app.values('Assignee')).filter((people) => JSON.stringify(people).includes('Kitchen')).length;
  await expect(answer(page)).toContainText(`${kitchen} tasks.`);
  await expect.poll(() => app.visibleIds()).toHaveLength(kitchen);

  await ask(page, 'are we on track?');
  await expect(page.getByText(/No\. Menu is ready: 2 days late/)).toBeVisible();
  await ask(page, 'what are the chances we hit the shop opens date?');
  await expect(page.getByText(/Shop opens: .*chance of finishing by 18 Mar/)).toBeVisible();

  await ask(page, 'what if printing the menus slips 3 days?');
  await expect(page.getByText(/Menu is ready: 5 days late/).first()).toBeVisible();
  await expect(page.getByText('Menu is ready: 2 days late, expected 6 Mar', { exact: true }).first()).toBeVisible();

  await ask(page, 'push the party back a week');
  await expect(panel(page)).toContainText('from 25 Mar 2027 to 1 Apr 2027');
  expect(await app.value(3, 'Due Date', 'Key Results')).toBe('2027-03-25');
  await page.getByRole('button', { name: 'Apply' }).click();
  expect(await app.value(3, 'Due Date', 'Key Results')).toBe('2027-04-01');
});
