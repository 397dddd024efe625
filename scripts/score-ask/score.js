// Scores whatever answers in the Ask box on requests.json, through the built app in Chromium.
// Usage: score.js [--base-url URL --model NAME] [--sample N]. The key, if one is needed, is read from ASK_KEY.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../tests/browser/chromium.js';

const TODAY = '2027-02-15';
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

const text = { type: 'string' };
const { values: flags } = parseArgs({
  options: { 'base-url': text, model: text, sample: { ...text, default: '100' } },
});
const { 'base-url': baseUrl, model } = flags;
if (Boolean(baseUrl) !== Boolean(model) || !(Number(flags.sample) >= 1)) {
  console.error('Give both --base-url and --model, or neither for the built-in interpreter. --sample takes a count.');
  process.exit(2);
}

const requests = JSON.parse(readFileSync(beside('requests.json'), 'utf8'));
const size = Math.min(Number(flags.sample), requests.length);
const sample = Array.from({ length: size }, (_, i) => requests[Math.floor((i * requests.length) / size)]);

/** Each request gets a new profile, so that none has the turns or the view of another. */
async function outcomeOf(browser, address, say) {
  const page = await browser.newPage({ locale: 'en-GB' });
  await page.clock.setSystemTime(new Date(`${TODAY}T10:00`));
  const configure = ([settings, key]) => {
    localStorage.setItem('backplan.ask', JSON.stringify(settings));
    sessionStorage.setItem('backplan.askKey', key);
  };
  if (model) await page.addInitScript(configure, [{ usesModel: true, baseUrl, model }, process.env.ASK_KEY ?? '']);
  await page.goto(address);
  await page.waitForSelector('.ag-row');
  for (const request of say) await page.evaluate((each) => window.backplan.ask(each), request);
  const answer = page.locator('.bp-answer, .bp-ask-turn').first();
  const [tone, said] = [await answer.getAttribute('data-tone'), await answer.locator('p').first().textContent()];
  const shown = await page.evaluate(() => window.backplan.visibleRows().map((row) => row.id));
  await page.close();
  return { tone, said, shown };
}

function verdictOf({ rows, ordered }, { tone, shown }) {
  if (tone === 'danger') return 'failed';
  if (tone === 'warning') return rows === null ? 'right' : 'declined';
  return rows !== null && String(ordered ? shown : shown.toSorted((a, b) => a - b)) === String(rows)
    ? 'right'
    : 'wrong';
}

const serving = [beside('../../dist/lib/cli.js'), 'serve', beside('library.csv'), '--port', '0', '--no-open'];
const server = spawn(process.execPath, serving, { stdio: ['ignore', 'pipe', 'ignore'] });
try {
  const [printed] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  const address = /http:\S+/.exec(printed)?.[0];
  if (!address) throw new Error('The app did not start. Run npm run build first.');
  const browser = await chromium.launch(await launchOptions());
  const count = { right: 0, declined: 0, wrong: 0, failed: 0 };
  for (const request of sample) {
    const outcome = await outcomeOf(browser, address, request.say);
    const verdict = verdictOf(request, outcome);
    count[verdict]++;
    if (verdict !== 'right') console.log(`${verdict}:`, outcome.said);
  }
  await browser.close();
  const tally = Object.entries(count).map(([verdict, number]) => `${number} ${verdict}`);
  console.log(`${String(model ?? 'Built-in interpreter')}: ${tally.join(', ')} of ${size} requests`);
} finally {
  server.kill();
}
