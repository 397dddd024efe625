import { longPlan, mountPlan } from './mounted.js';
import { expect, test as base } from './timeline';

/** `touch(fingers)` puts them down or moves them, and `touch()` lifts them all. */
const test = base.extend({
  touch: async ({ page }, use) => {
    const session = await page.context().newCDPSession(page);
    let isDown = false;
    await use(async (...fingers) => {
      const type = fingers.length === 0 ? 'touchEnd' : isDown ? 'touchMove' : 'touchStart';
      isDown = fingers.length > 0;
      await session.send('Input.dispatchTouchEvent', { type, touchPoints: fingers.map((at, id) => ({ ...at, id })) });
      await page.evaluate(() => new Promise(requestAnimationFrame));
    });
  },
  swipe: ({ touch }, use) =>
    use(async ({ x, y }, across, down = 0) => {
      for (const share of [0, 0.5, 1]) await touch({ x: x + across * share, y: y + down * share });
      await touch();
    }),
});
test.use({ hasTouch: true, viewport: { width: 1366, height: 900 } });

test('a finger scrolls over a bar, and drags it only after a tap', async ({ app, page, timeline, swipe }) => {
  await app.open();
  await timeline.choose(/^Zoom:/, 'Weeks');
  const [before, { x }] = [await timeline.state(), await timeline.box(3)];
  await swipe(await timeline.point(2), -26, 8);
  expect((await timeline.box(3)).x).toBe(x - 26);
  expect(await timeline.state()).toEqual(before);

  await timeline.bar(2).locator('[data-grip=move]').tap();
  await expect(page.getByRole('tooltip')).toContainText(/13 Feb 2027.*Now drag it/);
  await expect(timeline.bar(2).locator('.bp-chart-grips')).toHaveCSS('opacity', '1');
  await swipe(await timeline.point(2), 52);
  expect(await app.value(2, 'Start Date')).toBe('2027-02-15');
  const end = await timeline.bar(2).locator('[data-grip=end]').boundingBox();
  await swipe({ x: end.x + 4, y: end.y + 8 }, 26);
  expect(await app.value(2, 'Days to complete')).toBe(6);
});

test('a held finger opens the task’s menu', async ({ app, page, timeline, touch }) => {
  await app.open();
  await touch(await timeline.point(5));
  await expect(page.getByRole('menu')).toBeVisible();
  await touch();
  await page.getByRole('menuitem', { name: /Remove the link from/ }).tap();
  expect(await app.value(5, 'Dependent on')).toEqual([]);
});

test('two fingers zoom about the time between them', async ({ app, timeline, touch }) => {
  await app.open();
  const [before, { x, y, width }] = [await timeline.state(), await timeline.box(5)];
  for (const apart of [30, 45, 60]) await touch({ x: x - apart, y }, { x: x + apart, y });
  await touch();
  const zoomed = await timeline.box(5);
  expect(zoomed.width / width).toBeCloseTo(2, 1);
  expect(Math.abs(zoomed.x - x)).toBeLessThanOrEqual(2);
  expect(await timeline.state()).toEqual(before);
});

test('a swipe down the timeline scrolls the grid with it, and leaves time where it is', async ({
  page,
  timeline,
  swipe,
}) => {
  await mountPlan(page, longPlan(60));
  const { x } = await timeline.box(15);
  await swipe(await timeline.point(15), 20, -340);
  await expect.poll(async () => (await timeline.expectAligned())[0]).toBe(11);
  expect((await timeline.box(15)).x).toBe(x);
});

test('a finger scrolls the board, and moves a card through the menu', async ({ app, page, timeline, swipe }) => {
  await app.open();
  await page.getByRole('button', { name: 'Board', exact: true }).tap();
  await page.locator('.bp-board-card[data-row="5"]').tap();
  await timeline.choose('Swimlanes', 'Assignee');
  for (const place of ['Blocked', 'Owners']) {
    await page.getByRole('button', { name: 'Move Fit out the shop to' }).tap();
    await page.getByRole('menuitemcheckbox', { name: place }).tap();
  }
  expect([await app.value(5, 'Status'), await app.value(5, 'Assignee')]).toEqual(['Blocked', ['Owners']]);
  await swipe({ x: 150, y: 500 }, 0, -250);
  await expect
    .poll(() => page.locator('.bp-board-scroller').evaluate(({ scrollTop }) => scrollTop))
    .toBeGreaterThan(100);
});
