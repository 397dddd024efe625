import { readFile } from 'node:fs/promises';
import { test } from '@playwright/test';
import type { Locator, Page } from '@playwright/test';

/** Picks a file with the Open button. */
export async function pickFile(page: Page, name: string, contents: string | Buffer) {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await (await chooser).setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });
}

let saved = 0;

/** Presses a button that saves a file, and keeps that file. */
export async function saveWith(button: Locator) {
  const [download] = await Promise.all([button.page().waitForEvent('download'), button.click()]);
  const path = test.info().outputPath(`${saved++}`, download.suggestedFilename());
  await download.saveAs(path);
  return { path, name: download.suggestedFilename(), bytes: await readFile(path) };
}
