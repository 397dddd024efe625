import { parse } from '../../../formulas/language/syntax';
import { FormulaError, isBlank } from '../../../formulas/values/values';
import type { Plain, Result } from '../../../formulas/values/values';
import { TASKS } from '../../../plan/keys';
import { asPercent, counted } from '../../../plan/people/wording';
import { countedTasks, inactivityTest } from '../../../plan/report/counted';
import { partsOfTotal } from '../../../plan/rolled-up';
import { totalOfCells } from '../../../plan/totals';
import type { Column } from '../../../tables/column';
import { InputError } from '../../../tables/input-error';
import type { Row } from '../../../tables/row';
import type { Table } from '../../../tables/table';
import { showCell, showValue } from '../../../tables/text/cell-text';
import type { Workbook } from '../../../tables/workbook';
import { WallDate } from '../../../time/date';
import { holdsFigure } from '../../own-words';
import { ReplyFault } from '../../names/faults';
import type { Finder, Formula } from '../../names/finder';
import { refuseStatedFigure } from '../stated-figure';

export const FIGURE_TOTALS = ['each', 'count', 'any', 'share', 'sum', 'avg', 'min', 'max'] as const;
export type FigureTotal = (typeof FIGURE_TOTALS)[number];

const COUNTS: readonly FigureTotal[] = ['count', 'any', 'share'];

/** A summary may have a part of a sum that is its own, such as a budget that was typed on it. */
function countable(tasks: readonly Row[], book: Workbook, partOf?: (task: Row) => Result): Row[] {
  const plain = new Set(countedTasks(book, tasks));
  const isInactive = inactivityTest(book);
  return tasks.filter((task) => plain.has(task) || (partOf && !isInactive(task) && Boolean(partOf(task))));
}

interface Measuring {
  readonly of: string | undefined;
  readonly called: string | undefined;
  readonly total: FigureTotal;
  /** Otherwise summaries, which stand for their subtasks, and inactive tasks are left out. */
  readonly takesAll: boolean;
}

/** What a question measures in each of its rows, and how that adds up. */
export class Measure {
  readonly total: FigureTotal;
  readonly called: string | undefined;
  readonly formula: Formula | undefined;
  /** Where the formula is just a column's name. */
  readonly column: Column | undefined;
  /** Without those that would count twice, or not at all. */
  readonly rows: readonly Row[];
  private readonly values: ReadonlyMap<Row, Plain>;

  constructor(
    finder: Finder,
    readonly table: Table,
    { of, called, total, takesAll }: Measuring,
    /** All that the question names. */
    readonly named: readonly Row[],
  ) {
    this.total = total;
    // A figure in it would be someone's word.
    this.called = called && !holdsFigure(called) ? called : undefined;
    if (of === undefined && !['each', 'count', 'any'].includes(total))
      throw new ReplyFault(`A ${total} needs a formula in "of".`);
    this.formula = of === undefined ? undefined : finder.formula(of, table);
    // A sum may well be of ones and noughts.
    if (this.formula && ['each', 'min', 'max'].includes(total)) refuseStatedFigure(this.formula);
    const syntax = this.formula && parse(this.formula.text).syntax;
    this.column = syntax?.kind === 'name' ? table.columnNamed(syntax.name.text) : undefined;
    const summed = total === 'sum' ? this.column : undefined;
    const isWhole = takesAll || table.key !== TASKS;
    const partOf = summed && partsOfTotal(summed, () => (isWhole ? named : table.rows));
    this.rows = isWhole ? named : countable(named, table.book, partOf);
    const values = this.formula ? finder.values(this.formula, table, this.rows) : [];
    this.values = new Map(
      this.rows.map((row, place) => [row, partOf ? (partOf(row) as Plain) : this.formula ? values[place]! : row]),
    );
  }

  /** What is measured, for a sentence. */
  get name(): string {
    return this.column?.name ?? (this.formula ? (this.called ?? this.formula.shown) : this.table.name);
  }

  get isCounting(): boolean {
    return COUNTS.includes(this.total);
  }

  valueOf(row: Row): Plain {
    return this.values.get(row) ?? null;
  }

  textOf(row: Row): string {
    const { column, formula, total } = this;
    if (!formula) return '';
    const isWhole = column && (total !== 'sum' || column.get(row) === this.valueOf(row));
    return isWhole ? showCell(row, column) : showValue(this.valueOf(row), this.table.book.locale, column);
  }

  /** Those of the rows that a count takes in, or that have something to total. */
  counted(rows: readonly Row[]): Row[] {
    return rows.filter((row) => !isBlank(this.valueOf(row)) && this.valueOf(row) !== false);
  }

  totalOf(rows: readonly Row[]): Plain {
    const { total } = this;
    const held = this.counted(rows);
    if (total === 'any') return held.length > 0;
    if (total === 'share') return rows.length === 0 ? null : held.length / rows.length;
    if (total === 'count' || total === 'each') return held.length;
    const values = held.map((row) => this.valueOf(row));
    const fits = (value: Plain): boolean =>
      typeof value === 'number' || (value instanceof WallDate && (total === 'min' || total === 'max'));
    if (!values.every(fits)) throw new InputError(`${this.name} does not hold numbers throughout.`);
    const value = totalOfCells(values, total);
    if (value instanceof FormulaError) throw new InputError(value.message);
    return value ?? (total === 'sum' ? 0 : null);
  }

  show(total: Plain): string {
    const { locale } = this.table.book;
    if (total === null) return 'none';
    if (this.total === 'share') return asPercent(total as number, locale);
    const rounded = typeof total === 'number' && !this.column ? Number(total.toFixed(2)) : total;
    return showValue(rounded, locale, this.isCounting ? undefined : this.column);
  }

  /** As in "4 tasks". */
  some(count: number): string {
    const { key, name, book } = this.table;
    return key === TASKS ? counted(count, 'task', book.locale) : `${counted(count, 'row', book.locale)} of ${name}`;
  }
}
