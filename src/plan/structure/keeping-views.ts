import { runInAction } from 'mobx';
import { sameJson } from '../../tables/changes';
import type { Change } from '../../tables/changes';
import type { Workbook } from '../../tables/workbook';
import { CURRENT_VIEWS } from '../views';
import type { View } from '../views';
import { formulasOfCurrentViews, Intent } from './formulas';

/**
 * How a table is being looked at is no step of undo, yet a step may have touched it: a rename rewrites the formula
 * filter. Taking that step back writes the whole view as it then was. So here the view gets only what the step
 * changed: a sort or a search made since then stays, and a formula filter written since then follows the old name.
 */

type Fields = Readonly<Record<string, unknown>>;

const hasFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** `present`, with the difference from `before` to `after` wherever the planner has left that part alone. */
function merged(before: unknown, after: unknown, present: unknown): unknown {
  if (sameJson(present, before)) return after;
  if (!hasFields(before) || !hasFields(after) || !hasFields(present)) return present;
  const keys = new Set([...Object.keys(present), ...Object.keys(after)]);
  return Object.fromEntries([...keys].map((key) => [key, merged(before[key], after[key], present[key])]));
}

/** Undoes or redoes one step, and gives its title and its changes, if there was one. */
export function stepKeepingViews(
  book: Workbook,
  way: 'undo' | 'redo',
): { title: string; changes: readonly Change[] } | undefined {
  return runInAction(() => {
    const views = new Map(CURRENT_VIEWS.all(book));
    const intents = formulasOfCurrentViews(book).map((formula) => new Intent(formula));
    let changes: readonly Change[] = [];
    const stop = book.onCommit((commit) => commit.origin === way && (changes = commit.changes));
    const title = book[way]();
    stop();
    if (title === undefined) return undefined;
    book.transact('', () => mend(book, views, changes, intents), 'aside');
    return { title, changes };
  });
}

function mend(book: Workbook, views: Map<string, View>, changes: readonly Change[], intents: readonly Intent[]): void {
  for (const change of changes) {
    if (change.kind !== 'record' || change.collection !== CURRENT_VIEWS.name || change.after === null) continue;
    const view = merged(change.before, change.after, views.get(change.key) ?? null) as View | null;
    if (view) views.set(change.key, view);
    CURRENT_VIEWS.set(book, change.key, view ?? undefined);
  }
  const untouched = formulasOfCurrentViews(book);
  for (const intent of intents) {
    const { text, site } = intent.formula;
    if (untouched.some((other) => other.site.table === site.table && other.text === text)) intent.write(new Map());
  }
}
