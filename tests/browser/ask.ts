import { startModelServer } from '../ai/model-server';
import { test as base, expect } from './app';

export { expect };
export const KEY = 'test-key-4711';

export const answer = (page) => page.getByRole('status', { name: 'Answer' });

export async function ask(page, request) {
  await page.getByRole('combobox', { name: 'Ask' }).fill(request);
  await page.keyboard.press('Enter');
}

export async function chooseModel(app, { baseUrl }) {
  const { page } = app;
  await app.planMenu('Settings');
  await page.getByLabel('Who answers').selectOption('model');
  await page.getByLabel('Base URL').fill(baseUrl);
  await page.getByLabel('Model', { exact: true }).fill('mock');
  await page.getByLabel('Key', { exact: true }).fill(KEY);
  await page.getByRole('button', { name: 'Done' }).click();
}

/** `model` is a server on loopback, which the app has been set to use. */
export const test = base.extend({
  model: async ({ app }, use) => {
    const model = await startModelServer();
    await app.open();
    await chooseModel(app, model);
    await use(model);
    model.stop();
  },
});
