import type { Expression } from '../formulas/expression';
import type { Span } from '../formulas/syntax';
import { FormulaError, isBlank } from '../formulas/values';
import { showValue } from './cell-text';
import type { Column } from './column';
import { readingParts, traceCell, valueOfPart } from './trace';
import type { Cell } from './trace';

/** The cells of one column that a formula read. */
export interface Reading {
  readonly column: Column;
  /** Where the formula names the column. */
  readonly spans: readonly Span[];
  readonly cells: readonly Cell[];
}

export interface Working {
  readonly readings: readonly Reading[];
  /** For a sum or the like, the formula with values in place of its operands: "3 + 2". */
  readonly arithmetic?: string;
}

/** What a cell's formula read, for "Why this value?". Its reads are not observed: observe the plan's `revision`. */
export function workingOf(cell: Cell): Working | undefined {
  const trace = traceCell(cell);
  if (!trace) return undefined;
  const { references } = cell.column.bound!;
  const byColumn = new Map<Column, { spans: Span[]; cells: Map<unknown, Cell> }>();
  for (const part of readingParts(trace)) {
    const name = references.findLast(({ from, to }) => from >= part.from && to <= part.to)!;
    for (const read of trace.reads.get(part)!) {
      const reading = byColumn.get(read.column) ?? { spans: [], cells: new Map<unknown, Cell>() };
      byColumn.set(read.column, reading);
      if (reading.spans.at(-1) !== name) reading.spans.push(name);
      reading.cells.set(read.row, read);
    }
  }
  const readings = [...byColumn].map(([column, { spans, cells }]) => ({ column, spans, cells: [...cells.values()] }));
  return { readings, arithmetic: arithmeticOf(cell, trace.expression) };
}

function operandsOf(part: Expression): Expression[] {
  if (part.kind !== 'binary') return part.kind === 'literal' ? [] : [part];
  return [...operandsOf(part.left), ...operandsOf(part.right)];
}

function arithmeticOf(cell: Cell, expression: Expression): string | undefined {
  const operands = operandsOf(expression);
  if (expression.kind !== 'binary' || operands.length === 0) return undefined;
  const text = cell.column.spec.formula!;
  let [shown, done] = ['', expression.from];
  for (const operand of operands) {
    shown += text.slice(done, operand.from) + showOperand(cell, operand);
    done = operand.to;
  }
  return (shown + text.slice(done, expression.to)).replace(/\s+/g, ' ');
}

function showOperand(cell: Cell, operand: Expression): string {
  const value = valueOfPart(cell, operand);
  if (isBlank(value)) return 'blank';
  const shown = showValue(value, cell.row.table.book.locale);
  const isDays = operand.kind === 'call' && operand.declaration.yields === 'days' && !(value instanceof FormulaError);
  return isDays ? `${shown} ${value === 1 ? 'day' : 'days'}` : shown;
}
