import { observable, runInAction, when } from 'mobx';
import { render } from 'preact';
import { TASKS, tasksOf } from '../plan/keys';
import { fetchCheck } from './embedding/late-check';
import { handlesFor } from './embedding/shown-rows';
import type { Mounted } from './embedding/types';
import { getView, setView } from './embedding/view';
import { featuresOf } from './features';
import type { Page } from './page';
import { App } from './shell/app';

/** Draws the page, which must have a plan open, and gives the handle that programs hold. */
export function show(element: HTMLElement, page: Page): Mounted {
  page.element = element;
  render(<App page={page} />, element);
  const isDestroyed = observable.box(false);
  const drawn = (): Promise<void> =>
    when(() => isDestroyed.get() || page.workspace!.grid?.table === page.workspace!.table);
  return {
    get plan() {
      fetchCheck();
      return page.workspace!.plan;
    },
    async ask(text) {
      await drawn();
      if (isDestroyed.get()) throw new Error('This app has been destroyed, so it cannot answer.');
      const workspace = page.workspace!;
      return featuresOf(workspace).find(({ ask }) => ask)!.ask!(workspace, text);
    },
    visibleRows() {
      const { grid, book, table } = page.workspace!;
      grid?.refresh();
      const isShown = table.key === TASKS && grid?.table === table;
      return handlesFor(page.workspace!, isShown ? grid.layout.matchingRows() : tasksOf(book).rows);
    },
    getView: () => getView(page.workspace!),
    async setView(view) {
      if (isDestroyed.get()) throw new Error('This app has been destroyed, so it has no view.');
      setView(page.workspace!, view);
      await drawn();
    },
    destroy() {
      runInAction(() => isDestroyed.set(true));
      render(null, element);
      page.destroy();
    },
  };
}
