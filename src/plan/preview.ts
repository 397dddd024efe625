import { untracked } from 'mobx';
import { showCell } from '../tables/text/cell-text';
import { sameJson } from '../tables/changes';
import type { Change } from '../tables/changes';
import { InputError } from '../tables/input-error';
import type { Workbook } from '../tables/workbook';
import type { WallDate } from '../time/date';
import { TASK, tasksOf } from './keys';
import { dateIn } from './dates';
import { describeDefinition } from './describe-definition';
import { finishChanges } from './outlook/finish-changes';
import type { FinishChange } from './outlook/finish-changes';
import { compareVerdicts, verdictOf } from './outlook/verdict';
import type { Verdict } from './outlook/verdict';

export interface Span {
  readonly start: WallDate | undefined;
  readonly end: WallDate | undefined;
}

/** A task whose planned dates differ. One that is added has no dates before. */
export interface MovedTask {
  readonly id: number;
  readonly name: string;
  readonly before: Span;
  readonly after: Span;
}

/** A cell that is typed in, with its text as the grid shows it. */
export interface ChangedCell {
  readonly table: string;
  readonly row: number;
  readonly column: string;
  readonly rowName: string;
  readonly columnName: string;
  readonly before: string;
  readonly after: string;
}

/** What some changes do, in the planner's terms. */
export interface Difference {
  /** The verdict before and after in words, which are none where there is nothing to judge, and its kind after. */
  readonly verdict: Pick<Verdict, 'kind' | 'text'>;
  readonly finishes: readonly FinishChange[];
  /** All but cells, each as a phrase: "Add the task Review". */
  readonly others: readonly string[];
  readonly cells: readonly ChangedCell[];
  readonly moved: readonly MovedTask[];
  /** The first start and last end of all tasks. */
  readonly plan: { readonly before: Span; readonly after: Span };
}

/** As much of one state of a plan as a difference needs. */
interface Look {
  readonly verdict: Verdict;
  readonly spans: ReadonlyMap<number, Span & { readonly name: string }>;
  /** By the place of the change. Undefined where the cell or row is not there. */
  readonly cells: readonly ({ rowName: string; columnName: string; text: string } | undefined)[];
  readonly rowNames: ReadonlyMap<string, string>;
  /** The changes that are to no cell or row, in this state's names. */
  readonly definitions: readonly string[];
}

const NO_SPAN: Span = { start: undefined, end: undefined };

/** Several changes to one cell count as the last of them. */
function changedCells(changes: readonly Change[]): (Change & { kind: 'cell' })[] {
  const cells = changes.filter((change) => change.kind === 'cell');
  return [...new Map(cells.map((cell) => [`${cell.table}/${cell.row}/${cell.column}`, cell])).values()];
}

function lookAt(book: Workbook, changes: readonly Change[]): Look {
  const spans = new Map(
    tasksOf(book).rows.map((task) => [
      task.id,
      { name: task.label || `#${task.id}`, start: dateIn(task, TASK.start), end: dateIn(task, TASK.end) },
    ]),
  );
  const cells = changedCells(changes).map((change) => {
    const table = book.table(change.table);
    const [row, column] = [table?.find(change.row), table?.column(change.column)];
    if (!row || !column) return undefined;
    const rowName = table === book.values ? 'The plan' : row.label || `#${row.id}`;
    return { rowName, columnName: column.name, text: showCell(row, column) };
  });
  const rowNames = new Map<string, string>();
  for (const change of changes.filter((change) => change.kind === 'rows')) {
    for (const [id] of change.before.concat(change.after)) {
      const row = book.table(change.table)?.find(id);
      if (row) rowNames.set(`${change.table}/${id}`, `${row.label || `#${id}`} (${row.table.name})`);
    }
  }
  const definitions = changes.flatMap((change) => describeDefinition(change, book));
  return { verdict: verdictOf(book), spans, cells, rowNames, definitions };
}

function wholeSpan({ spans }: Look): Span {
  let { start, end } = NO_SPAN;
  for (const span of spans.values()) {
    if (span.start && !(start && start.minutes <= span.start.minutes)) start = span.start;
    if (span.end && !(end && end.minutes >= span.end.minutes)) end = span.end;
  }
  return { start, end };
}

function compare(before: Look, after: Look, changes: readonly Change[]): Difference {
  const onlyIn = (one: Look, other: Look, verb: string): string[] =>
    [...one.rowNames].filter(([key]) => !other.rowNames.has(key)).map(([, name]) => `${verb} ${name}`);
  const others = after.definitions.concat(onlyIn(after, before, 'Add'), onlyIn(before, after, 'Delete'));
  const cells = changedCells(changes).flatMap(({ table, row, column }, place) => {
    const [old, now] = [before.cells[place], after.cells[place]];
    if (!now || now.text === (old?.text ?? '')) return [];
    const { rowName, columnName } = now;
    return [{ table, row, column, rowName, columnName, before: old?.text ?? '', after: now.text }];
  });
  const moved = [...after.spans].flatMap(([id, { name, start, end }]) => {
    const old = before.spans.get(id) ?? NO_SPAN;
    if (old.start?.minutes === start?.minutes && old.end?.minutes === end?.minutes) return [];
    return [{ id, name, before: { start: old.start, end: old.end }, after: { start, end } }];
  });
  const verdict = { kind: after.verdict.kind, text: compareVerdicts(before.verdict, after.verdict) };
  const finishes = finishChanges(before.verdict, after.verdict);
  return { verdict, finishes, others, cells, moved, plan: { before: wholeSpan(before), after: wholeSpan(after) } };
}

/** How a copy of a plan differs from it, given the changes that were made to the copy. */
export function differenceBetween(book: Workbook, copy: Workbook, changes: readonly Change[]): Difference {
  return untracked(() => compare(lookAt(book, changes), lookAt(copy, changes), changes));
}

/**
 * An edit that has been tried and taken back. Making one throws whatever the edit throws.
 *
 * The edit is run again whenever the plan has changed since, so it should find its rows and columns as it runs,
 * and throw an `InputError` where it no longer makes sense.
 */
export class Preview {
  readonly changes: readonly Change[];
  readonly difference: Difference;
  private readonly revision: number;

  /** `title` completes "Undo …". */
  constructor(
    readonly book: Workbook,
    readonly title: string,
    private readonly edit: () => void,
  ) {
    const { changes, after } = book.trial((changesSoFar) => {
      edit();
      const made = changesSoFar();
      return { changes: made, after: lookAt(book, made) };
    });
    this.changes = changes;
    this.difference = untracked(() => compare(lookAt(book, changes), after, changes));
    this.revision = untracked(() => book.revision);
  }

  /** The same edit on the plan as it is now. Call it outside reactions. */
  refreshed(): Preview {
    return this.book.revision === this.revision ? this : new Preview(this.book, this.title, this.edit);
  }

  /** Makes the edit as one step, unless it would now type something other than was shown. */
  apply(): void {
    const current = this.refreshed();
    if (!sameJson(typedBy(current), typedBy(this)))
      throw new InputError('The plan has changed since this preview was made, so nothing was applied. Look again.');
    this.book.transact(this.title, this.edit);
  }
}

/** Leaves out Row IDs, as others may have taken those that its added rows were to get. */
function typedBy({ difference }: Preview): unknown {
  return [difference.others, difference.cells.map((cell) => [cell.rowName, cell.column, cell.before, cell.after])];
}
