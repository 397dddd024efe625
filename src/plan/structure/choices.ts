import { quote } from '../../formulas/coerce';
import { renameChoicesIn } from '../../formulas/rename';
import { fold } from '../../formulas/suggest';
import { sameJson } from '../../tables/changes';
import type { Column } from '../../tables/column';
import { checkedName } from '../../tables/column-edits';
import type { Json } from '../../tables/document';
import { bindText } from '../../tables/evaluate';
import { InputError } from '../../tables/input-error';
import { putCell } from '../../tables/row-edits';
import { PEOPLE, STATUS, TASK, TASKS } from '../keys';
import { INPUT } from '../scheduling/columns';
import { CURRENT_VIEWS, SAVED_VIEWS } from '../views';
import { applyDrafts, formulasOf } from './formulas';
import type { Drafts } from './formulas';

export interface ChoiceEdit {
  /** Its name until now; absent for a new choice. */
  readonly was?: string;
  readonly name: string;
}

/** Why a choice can be neither renamed nor removed, if that is so. */
export function whyChoiceStays({ table, key }: Column, choice: string): string | undefined {
  if (table.key !== TASKS && table.key !== PEOPLE) return undefined;
  if (key === INPUT.calendar.key) return 'Calendars are named under Scheduling.';
  const isStatus = key === TASK.status && (choice === STATUS.done || choice === STATUS.inProgress);
  return isStatus || key === INPUT.constraint.key ? `Dates and warnings go by the name ${quote(choice)}.` : undefined;
}

/**
 * As one step: replaces a column's choices. A renamed choice keeps its cells, and the formulas and filters that ask
 * for it follow. The cells of a removed one are emptied.
 */
export function setChoices(column: Column, edits: readonly ChoiceEdit[]): void {
  const { book } = column.table;
  const choices = checkedChoices(edits);
  const kept = new Map(edits.map(({ was }, i) => [was, choices[i]!]));
  const changed = new Set(column.spec.choices?.filter((choice) => kept.get(choice) !== choice));
  const renamed = new Map([...changed].flatMap((was) => (kept.has(was) ? [[was, kept.get(was)!] as const] : [])));
  for (const choice of changed) {
    const reason = whyChoiceStays(column, choice);
    if (reason) throw new InputError(`${quote(choice)} must stay as it is. ${reason}`);
  }
  book.transact(`change the choices of ${column.name}`, () => {
    for (const row of changed.size > 0 ? column.table.rows : []) {
      const stored = column.stored(row);
      if (typeof stored === 'string' && changed.has(stored)) putCell(row, column, renamed.get(stored) ?? null);
    }
    const drafts: Drafts = new Map();
    if (!sameJson(choices, column.spec.choices)) drafts.set(column, { choices });
    for (const { text, site, write } of renamed.size > 0 ? formulasOf(book) : []) {
      const rewritten = renameChoicesIn(text, bindText(text, site).expression, column, renamed);
      if (rewritten !== text) write(rewritten, drafts);
    }
    applyDrafts(book, drafts);
    renameInFilters(column, renamed);
  });
}

function checkedChoices(edits: readonly ChoiceEdit[]): string[] {
  const taken = new Map<string, string>();
  for (const { name } of edits) {
    const namesake = taken.get(fold(name));
    taken.set(fold(name), checkedName(name, namesake === undefined ? [] : [namesake], 'choice'));
  }
  return [...taken.values()];
}

/** In the grid's state, a set filter is an object with `values`, somewhere under its column's key. */
function renameInFilters(column: Column, names: ReadonlyMap<string, string>): void {
  const { book } = column.table;
  const rename = (json: Json | undefined, path: readonly string[]): Json | undefined => {
    if (typeof json === 'string')
      return path.at(-1) === 'values' && path.includes(column.key) ? (names.get(json) ?? json) : json;
    if (typeof json !== 'object' || json === null) return json;
    if (Array.isArray(json)) return (json as readonly Json[]).map((item) => rename(item, path)!);
    return Object.fromEntries(Object.entries(json).map(([key, part]) => [key, rename(part, [...path, key])]));
  };
  for (const views of [SAVED_VIEWS, CURRENT_VIEWS]) {
    for (const [key, view] of views.all(book)) {
      if (view.table === column.table.key && view.grid?.filter)
        views.set(book, key, { ...view, grid: { ...view.grid, filter: rename(view.grid.filter, []) } });
    }
  }
}
