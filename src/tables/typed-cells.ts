import { isArray, NO_ITEMS } from '../formulas/values';
import type { Value } from '../formulas/values';
import { WallDate } from '../time/date';
import type { Column } from './column';
import { entryId } from './document';
import type { ColumnSpec, LookupEntry, Stored } from './document';
import { Row } from './row';
import type { Table } from './table';

const TAKE_ANY_TEXT: readonly ColumnSpec['type'][] = ['text', 'choice', 'formula'];
/** Their stored form is not the value that formulas read. */
const DECODED: readonly ColumnSpec['type'][] = ['date', 'lookup', 'formula'];

/** What was typed in one column, by slot, held as the values that formulas read. */
export class TypedCells {
  /** The number of cells that hold something. */
  count = 0;
  version = 0;
  /** A lookup of many that holds one row, as most do, holds it bare: that spares an array for each. */
  private values: Value[] = [];
  /** The stored form of the few lookup cells whose entries have details. */
  private readonly detailed = new Map<number, readonly LookupEntry[]>();
  private blank: Value = null;
  private isMany = false;
  private type: ColumnSpec['type'] = 'text';

  constructor(private readonly column: Column) {}

  /** A column is emptied before its type changes, so the cells need no conversion here. */
  redefine({ type, lookup }: ColumnSpec): void {
    this.type = type;
    this.isMany = type === 'lookup' && lookup?.many === true;
    this.blank = type === 'checkbox' ? false : this.isMany ? NO_ITEMS : null;
  }

  /** The cell as it is held; null where it is empty. */
  bare(slot: number): Value {
    return this.count === 0 ? null : (this.values[slot] ?? null);
  }

  has(slot: number): boolean {
    return this.bare(slot) !== null;
  }

  value(slot: number): Value {
    const value = this.bare(slot);
    return value === null ? this.blank : this.isMany && value instanceof Row ? [value] : value;
  }

  isMisfit(slot: number): boolean {
    return typeof this.bare(slot) === 'string' && !TAKE_ANY_TEXT.includes(this.type);
  }

  stored(slot: number): Stored {
    const value = this.has(slot) ? this.value(slot) : null;
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Row) return value.id;
    if (isArray(value)) return this.detailed.get(slot) ?? value.map((row) => (row as Row).id);
    return (value as WallDate).toString();
  }

  load(cells: readonly Stored[]): void {
    const { target } = this.column;
    const isDecoded = DECODED.includes(this.type);
    const values = (this.values = cells.slice() as Value[]);
    let count = 0;
    for (let slot = 0; slot < cells.length; slot++) {
      const stored = cells[slot] ?? null;
      if (stored === null) continue;
      if (isDecoded) values[slot] = this.decode(stored, slot, target);
      count++;
    }
    this.count = count;
  }

  write(slot: number, stored: Stored): void {
    this.version++;
    this.detailed.delete(slot);
    const value = stored === null ? null : this.decode(stored, slot, this.column.target);
    this.count += Number(value !== null) - Number(this.has(slot));
    this.values[slot] = value;
  }

  private decode(stored: NonNullable<Stored>, slot: number, target: Table | undefined): Value {
    if (typeof stored === 'string')
      return this.type === 'date' || this.type === 'formula' ? (WallDate.fromIso(stored) ?? stored) : stored;
    if (typeof stored !== 'object') return target && typeof stored === 'number' ? target.row(stored) : stored;
    if (stored.length === 1 && typeof stored[0] === 'number') return target!.row(stored[0]);
    return this.decodeEntries(stored, slot, target!);
  }

  private decodeEntries(entries: readonly LookupEntry[], slot: number, target: Table): Value {
    if (entries.some((entry) => typeof entry !== 'number')) this.detailed.set(slot, entries);
    return entries.map((entry) => target.row(entryId(entry)));
  }
}
