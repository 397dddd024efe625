import { attempt } from '../formulas/budget';
import { equals, identical } from '../formulas/compare';
import { Derived } from '../formulas/derived';
import type { Graph } from '../formulas/graph';
import { flatten, keyOf } from '../formulas/lists';
import { FormulaError, isList, NO_ITEMS } from '../formulas/values';
import type { Result, Scalar, Value } from '../formulas/values';
import { WallDate } from '../time/date';
import type { Column } from './column';
import { Row } from './row';
import type { Table } from './table';

/**
 * Answers `Filter(column = value)` without a pass over the table.
 *
 * Each key has a bucket of rows, and each bucket is an input of the graph. If tasks 2 and 3 depend on task 1, the
 * bucket of task 1 holds 2 and 3. Pointing 3 at task 4 touches the buckets of 1 and 4, so only the formulas that
 * asked for those two are evaluated again.
 *
 * A typed column updates its index as it is written. A calculated one is compared with what was indexed by a node
 * that every reader reads first, and which touches just the buckets that differ.
 */

const byPosition = (a: Row, b: Row): number => a.position - b.position;

class Bucket {
  node = 0;
  private held: readonly Row[] = NO_ITEMS;
  /** Rows that joined (true) or left (false) since the rows were last asked for. */
  private moves: Map<Row, boolean> | undefined = undefined;

  /** In row order. Formulas hold on to the list, so it is replaced and never changed. */
  get rows(): readonly Row[] {
    const { moves } = this;
    if (!moves) return this.held;
    const joined = [...moves.keys()].filter((row) => moves.get(row));
    this.moves = undefined;
    return (this.held = this.held
      .filter((row) => !moves.has(row))
      .concat(joined)
      .sort(byPosition));
  }

  move(row: Row, joins: boolean): void {
    (this.moves ??= new Map()).set(row, joins);
  }

  /** For rows that come in order, while no one holds the list yet. */
  append(row: Row): void {
    const held = this.held as Row[];
    // A push reserves room for 17, and most buckets stay tiny.
    if (held.length === 0) this.held = row.alone;
    else if (held[held.length - 1] === row) return;
    else if (held.length === 1) this.held = [held[0]!, row];
    else if (held.length === 2) this.held = [held[0]!, held[1]!, row];
    else held.push(row);
  }
}

// What the column has held. Between some kinds `=` converts, and then a key alone cannot give the answer.
const TEXT = 1;
const DATES = 2;
const ROWS = 4;
const LISTS = 8;
const NO_KEYS: readonly Scalar[] = [null];

function keysIn(value: Value): readonly Scalar[] {
  const items = flatten(value);
  return items.length > 0 ? items : NO_KEYS;
}

export class ColumnIndex {
  private readonly graph: Graph;
  private readonly target: Table | undefined;
  private readonly buckets = new Map<unknown, Bucket>();
  /** The buckets for the rows of a lookup's target, by slot, which is much quicker than the map. */
  private readonly rowBuckets: (Bucket | undefined)[];
  /** The value under which each row is filed, by slot. */
  private readonly filed: (Result | undefined)[];
  private readonly synced: Derived<boolean> | undefined;
  private kinds = 0;
  private errors = 0;
  private isBuilt = false;

  constructor(private readonly column: Column) {
    const { table } = column;
    this.graph = table.book.graph;
    const { type, lookup } = column.unobservedSpec;
    this.target = type === 'lookup' && lookup ? table.book.unobservedTable(lookup.table) : undefined;
    this.rowBuckets = new Array<Bucket | undefined>(this.target?.slots.length ?? 0);
    this.filed = new Array<Result | undefined>(table.slots.length);
    if (column.isTyped) this.build(table.unobservedRows, (row) => column.peek(row));
    else this.synced = new Derived(this.graph, () => this.sync());
  }

  rowsEqualTo(sought: Value): readonly Row[] | undefined {
    if (this.synced && this.synced.get() !== true) return undefined;
    if (this.errors > 0) return undefined;
    if (!isList(sought)) return this.rowsHolding(sought);
    const found = new Set<Row>();
    for (const key of keysIn(sought)) {
      const rows = this.rowsHolding(key);
      if (!rows) return undefined;
      for (const row of rows) found.add(row);
    }
    const rows = [...found].sort(byPosition);
    // Two lists are equal item by item, which sharing one item does not prove.
    return this.kinds & LISTS ? rows.filter((row) => equals(this.column.read(row), sought)) : rows;
  }

  /** For `OwnRowReads`, which hears of changes through the column's `linkReaders`. */
  rowsLinkingTo(row: Row): readonly Row[] | undefined {
    if (this.kinds & TEXT) return this.rowsEqualTo(row);
    return this.rowBuckets[row.slot]?.rows ?? NO_ITEMS;
  }

  /** Files a row under its new value, or under none. */
  update(row: Row, value: Result | undefined): void {
    const [kinds, errors] = [this.kinds, this.errors];
    for (const [result, joins] of [
      [this.filed[row.slot], false],
      [value, true],
    ] as const) {
      if (result === undefined) continue;
      const keys = result instanceof FormulaError ? result : attempt(() => keysIn(result));
      if (keys instanceof FormulaError) {
        this.errors += joins ? 1 : -1;
        continue;
      }
      if (isList(result as Value)) this.kinds |= LISTS;
      for (const key of keys) {
        this.kinds |= kindOf(key);
        const bucket = this.bucket(key);
        bucket.move(row, joins);
        if (key instanceof Row) for (const reader of this.column.linkReaders) reader.invalidate(key);
        if (bucket.node !== 0) this.graph.touch(bucket.node);
      }
    }
    this.filed[row.slot] = value;
    if (this.kinds !== kinds || (errors === 0 && this.errors > 0)) this.touchAll();
  }

  /** For a row that was added, moved or removed. */
  reposition(row: Row): void {
    if (!row.exists) this.update(row, undefined);
    else this.update(row, this.synced ? this.filed[row.slot] : this.column.peek(row));
  }

  retire(): void {
    this.touchAll();
    if (this.synced) this.graph.release(this.synced.node);
  }

  private touchAll(): void {
    for (const reader of this.column.linkReaders) reader.invalidate();
    for (const buckets of [this.buckets.values(), this.rowBuckets])
      for (const bucket of buckets) if (bucket?.node) this.graph.touch(bucket.node);
  }

  private sync(): boolean {
    const { rows } = this.column.table;
    const values = this.column.getAll(rows);
    if (!this.isBuilt && !values.some((value) => value instanceof FormulaError || isList(value)))
      this.build(rows, (row) => values[row.position] as Value);
    // A formula may give each row a long list. Past the limit, formulas pass over the table instead.
    const outcome = attempt(() => {
      for (const row of rows) {
        const value = values[row.position]!;
        if (identical(this.filed[row.slot], value)) continue;
        if (isList(value)) flatten(value);
        this.update(row, value);
      }
    });
    this.isBuilt = true;
    return !(outcome instanceof FormulaError);
  }

  /** Files rows in order, while no one holds a bucket yet. */
  private build(rows: readonly Row[], valueOf: (row: Row) => Value): void {
    const file = (row: Row, key: Scalar): void => {
      this.kinds |= kindOf(key);
      this.bucket(key).append(row);
    };
    // An indexed loop, since this runs once, before the JIT has done away with an iterator's garbage.
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i]!;
      const value = (this.filed[row.slot] = valueOf(row));
      if (!isList(value)) file(row, value);
      else {
        this.kinds |= LISTS;
        const items = value as readonly Scalar[];
        if (items.length === 0) file(row, null);
        for (let at = 0; at < items.length; at++) file(row, items[at]!);
      }
    }
  }

  private rowsHolding(key: Scalar): readonly Row[] | undefined {
    const rows = this.read(this.bucket(key));
    const kind = kindOf(key);
    if (kind === 0 || (this.kinds & ~LISTS & ~kind) === 0) return rows;
    if (kind === DATES) return this.kinds & TEXT ? undefined : rows;
    const alsoEqual = key instanceof Row ? (this.kinds & TEXT ? [key.label] : []) : this.rowsLabelled(key as string);
    if (!alsoEqual) return undefined;
    const others = alsoEqual.filter((other) => other !== '').flatMap((other) => this.read(this.bucket(other)));
    return [...new Set(rows.concat(others))].sort(byPosition);
  }

  /** The rows that equal a text by their label, where the target's own index can tell. */
  private rowsLabelled(label: string): readonly Row[] | undefined {
    const display = this.column.isTyped ? this.target?.display : undefined;
    return display?.isTyped && display.spec.type === 'text' ? display.rowsEqualTo(label) : undefined;
  }

  private bucket(key: Scalar): Bucket {
    if (key instanceof Row && key.table === this.target) return (this.rowBuckets[key.slot] ??= new Bucket());
    const mapKey = keyOf(key);
    let bucket = this.buckets.get(mapKey);
    if (!bucket) this.buckets.set(mapKey, (bucket = new Bucket()));
    return bucket;
  }

  private read(bucket: Bucket): readonly Row[] {
    if (this.graph.reader !== 0) this.graph.read((bucket.node ||= this.graph.addNode()));
    return bucket.rows;
  }
}

function kindOf(key: Scalar): number {
  if (typeof key === 'string') return key === '' ? 0 : TEXT;
  return key instanceof Row ? ROWS : key instanceof WallDate ? DATES : 0;
}
