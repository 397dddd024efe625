// Times the timeline in Chromium with 1,000 and with 100,000 tasks, and prints the ratios. Build the library first.
// A figure is the page's processor time (script, style, layout and paint), at its best of several rounds.
import { chromium } from '@playwright/test';
import { launchOptions } from '../tests/browser/chromium.js';
import { longPlan, mountPlan } from '../tests/browser/mounted.js';

const SIZES = [1_000, 100_000];
const ROUNDS = 5;
const FRAMES = 30;

/** Turns the wheel over the timeline once a frame, one way and then back. */
async function turnWheel([frames, wheel]) {
  const surface = document.querySelector('.bp-timeline-surface');
  for (let frame = 0; frame < frames; frame++) {
    const way = frame < frames / 2 ? 1 : -1;
    const turn = { ...wheel, deltaX: way * (wheel.deltaX ?? 0), deltaY: way * (wheel.deltaY ?? 0), clientX: 1500 };
    surface.dispatchEvent(new WheelEvent('wheel', turn));
    await new Promise(requestAnimationFrame);
  }
}

async function showLayout(label) {
  document.querySelector(`.bp-segments [title="${label}"]`).click();
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
}

/** Shows the plan afresh as a grid alone, so that the timeline has yet to fit it. */
async function remount() {
  const { plan } = window.backplan;
  window.backplan.destroy();
  window.mountPlan({}, { plan });
  await new Promise((resolve) => setTimeout(resolve, 1500));
}

async function open(browser, size) {
  const page = await browser.newPage({ viewport: { width: 1900, height: 1000 }, locale: 'en-GB' });
  page.setDefaultTimeout(300_000);
  await mountPlan(page, longPlan(size));
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const clock = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  const time = async (work, given) => {
    const start = await clock();
    await page.evaluate(work, given);
    return ((await clock()) - start) * 1000;
  };
  return { page, time };
}

async function round({ page, time }) {
  await page.evaluate(showLayout, 'Grid');
  await page.evaluate(remount);
  const firstPaint = await time(showLayout, 'Timeline');
  // A large plan's slack is worked out between frames, once.
  await page.locator('.bp-chart-bar[data-pale]').first().waitFor({ state: 'attached' });
  const frame = async (wheel) => (await time(turnWheel, [FRAMES, wheel])) / FRAMES;
  return {
    'first paint': firstPaint,
    'frame, scrolling time': await frame({ deltaX: 12 }),
    'frame, zooming': await frame({ deltaY: 20, ctrlKey: true }),
    'frame, scrolling down (with the grid)': await frame({ deltaY: 100 }),
  };
}

const browser = await chromium.launch(await launchOptions());
const pages = [];
for (const size of SIZES) pages.push(await open(browser, size));
const best = new Map();
for (let count = 0; count < ROUNDS; count++) {
  for (const [place, page] of pages.entries()) {
    for (const [name, time] of Object.entries(await round(page))) {
      const times = best.get(name) ?? SIZES.map(() => Infinity);
      best.set(name, times.with(place, Math.min(times[place], time)));
    }
  }
}
await browser.close();
for (const [name, [small, large]] of best)
  console.log(
    `${name}: ${small.toFixed(1)} ms with 1,000 tasks, ${large.toFixed(1)} ms with 100,000: ${(large / small).toFixed(2)} times`,
  );
