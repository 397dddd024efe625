import { isArray, NO_ITEMS } from '../formulas/values';
import type { Value } from '../formulas/values';
import { WallDate } from '../time/date';
import type { Column } from './column';
import { entryId } from './document';
import type { ColumnSpec, LookupEntry, Stored } from './document';
import { Row } from './row';
import type { Table } from './table';

const TAKE_ANY_TEXT: readonly ColumnSpec['type'][] = ['text', 'choice', 'formula'];

/** What was typed in one column, by slot, held as the values that formulas read. */
export class TypedCells {
  /** The number of cells that hold something. */
  count = 0;
  version = 0;
  private values: (Value | undefined)[] = [];
  /** The stored form of the few lookup cells whose entries have details. */
  private readonly detailed = new Map<number, readonly LookupEntry[]>();
  private blank: Value = null;
  private type: ColumnSpec['type'] = 'text';

  constructor(private readonly column: Column) {}

  /** A column is emptied before its type changes, so the cells need no conversion here. */
  redefine({ type, lookup }: ColumnSpec): void {
    this.type = type;
    this.blank = type === 'checkbox' ? false : type === 'lookup' && lookup?.many ? NO_ITEMS : null;
  }

  has(slot: number): boolean {
    return this.count > 0 && this.values[slot] !== undefined;
  }

  value(slot: number): Value {
    return this.values[slot] ?? this.blank;
  }

  isMisfit(slot: number): boolean {
    return typeof this.values[slot] === 'string' && !TAKE_ANY_TEXT.includes(this.type);
  }

  stored(slot: number): Stored {
    const value = this.values[slot] ?? null;
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Row) return value.id;
    if (isArray(value)) return this.detailed.get(slot) ?? value.map((row) => (row as Row).id);
    return (value as WallDate).toString();
  }

  load(cells: readonly Stored[]): void {
    const { target } = this.column;
    const values = (this.values = new Array<Value | undefined>(cells.length));
    for (let slot = 0; slot < cells.length; slot++) {
      const stored = cells[slot] ?? null;
      if (stored === null) continue;
      values[slot] = this.decode(stored, slot, target);
      this.count++;
    }
  }

  write(slot: number, stored: Stored): void {
    this.version++;
    this.detailed.delete(slot);
    const value = stored === null ? undefined : this.decode(stored, slot, this.column.target);
    this.count += Number(value !== undefined) - Number(this.values[slot] !== undefined);
    this.values[slot] = value;
  }

  private decode(stored: NonNullable<Stored>, slot: number, target: Table | undefined): Value {
    if (typeof stored === 'string')
      return this.type === 'date' || this.type === 'formula' ? (WallDate.fromIso(stored) ?? stored) : stored;
    if (typeof stored !== 'object') return target && typeof stored === 'number' ? target.row(stored) : stored;
    if (stored.length === 1 && typeof stored[0] === 'number') return target!.row(stored[0]).alone;
    if (stored.some((entry) => typeof entry !== 'number')) this.detailed.set(slot, stored);
    return stored.map((entry) => target!.row(entryId(entry)));
  }
}
