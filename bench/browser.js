// The built app beside a bare AG Grid that holds the same values, in Chromium, with 100,000 tasks.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { launchOptions } from '../tests/browser/chromium.js';
import { buildSource, loadSource, median, planRows, rounded, SCRATCH } from './harness.js';

const SIZE = 100_000;
const [OPENINGS, EDITS] = [5, 21];

async function serveApp(book, { FORMATS }, name) {
  const file = join(SCRATCH, `${name}.backplan.json`);
  writeFileSync(file, await FORMATS.plan.write(book, {}));
  const child = spawn(process.execPath, ['dist/lib/cli.js', 'serve', file, '--port', '0', '--no-open']);
  const [text] = await once(child.stdout, 'data');
  return { url: /http:\S+/.exec(String(text))[0], close: () => child.kill() };
}

async function serveBareGrid(book) {
  const outDir = join(SCRATCH, 'bare');
  const input = { input: 'bench/bare-grid.js', output: { entryFileNames: 'grid.js' } };
  await build({ configFile: false, logLevel: 'error', publicDir: false, build: { outDir, rolldownOptions: input } });
  const { rows, columns } = book.table('tasks');
  const keys = columns.filter(({ spec }) => !spec.hidden).map(({ key }) => key);
  const plain = (value) => (typeof value === 'object' && value !== null ? String(value) : value);
  writeFileSync(
    join(outDir, 'rows.json'),
    JSON.stringify(rows.map((row) => Object.fromEntries(keys.map((key) => [key, plain(row.value(key))])))),
  );
  writeFileSync(
    join(outDir, 'index.html'),
    '<!doctype html><body style="height:100vh;margin:0"><script type="module" src="./grid.js"></script>',
  );
  const server = await preview({
    configFile: false,
    logLevel: 'error',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

/** In the page: notes when the frame that first shows a new value in the column has been painted. */
function watchPaint(column) {
  let [shown, started] = ['', 0];
  window.timings = [];
  addEventListener('keydown', () => (started = performance.now()), true);
  new MutationObserver(() => {
    const text = document.querySelector(`.ag-row[row-index="0"] [col-id="${column}"]`)?.textContent;
    if (!text || text === shown) return;
    shown = text;
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => window.timings.push(performance.now() - started);
    requestAnimationFrame(() => port2.postMessage(null));
  }).observe(document, { subtree: true, childList: true, characterData: true });
}

async function timing(page, index) {
  await page.waitForFunction((i) => window.timings.length > i, index, { polling: 250, timeout: 120_000 });
  return page.evaluate((i) => window.timings[i], index);
}

async function measure(browser, url, { prepare, column = 'totalDays' } = {}) {
  const page = await browser.newPage({ viewport: { width: 1900, height: 1000 } });
  await page.addInitScript(watchPaint, column);
  await page.goto(url);
  const first = await timing(page, 0);
  await prepare?.(page);
  const [openings, edits] = [[], []];
  for (let i = 0; i < OPENINGS; i++) {
    await page.waitForTimeout(2000);
    await page.reload();
    openings.push(await timing(page, 0));
  }
  await page.waitForTimeout(3000);
  for (let i = 1; i <= EDITS; i++) {
    await page.locator('.ag-row[row-index="0"] [col-id="days"]').click();
    await page.keyboard.type(String(10 + i), { delay: 100 });
    await page.waitForTimeout(200);
    await page.keyboard.press('Enter');
    edits.push(await timing(page, i));
  }
  await page.close();
  return { first, open: median(openings), edit: median(edits) };
}

await buildSource();
const source = await loadSource();
const book = source.bookFromRows(planRows(SIZE));
const [app, bare] = [await serveApp(book, source, 'formulas'), await serveBareGrid(book)];
source.setSchedulingMode(book, 'backward');
const scheduled = await serveApp(book, source, 'scheduled');
const browser = await chromium.launch(await launchOptions());
try {
  const peer = await measure(browser, bare.url);
  const beside = (ours) =>
    Object.fromEntries(
      Object.keys(peer).flatMap((key) => [
        [`${key} ×`, rounded(ours[key] / peer[key])],
        [`${key} ms`, rounded(ours[key])],
      ]),
    );
  const gridAlone = (page) => page.getByRole('button', { name: 'Grid', exact: true }).click();
  console.log('Time against a bare AG Grid: the first visit, opening again, and an edit until its repaint');
  console.table({
    'bare AG Grid': beside(peer),
    'grid and timeline': beside(await measure(browser, app.url)),
    'grid alone': beside(await measure(browser, app.url, { prepare: gridAlone })),
    'on working calendars': beside(await measure(browser, scheduled.url, { column: 'start' })),
  });
} finally {
  app.close();
  scheduled.close();
  await Promise.all([browser.close(), bare.close()]);
}
