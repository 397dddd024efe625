import type { Json } from './document';
import type { Observers } from './observers';
import type { Graph } from '../formulas/graph';
import type { Workbook } from './workbook';

interface Collection {
  readonly entries: Map<string, Json>;
  readonly node: number;
  readonly keyNodes: Map<string, number>;
  /** A copy for readers, made when first asked for after a change. */
  snapshot?: ReadonlyMap<string, Json>;
}

/** Holds what a plan keeps apart from its rows. Read and write it through a `RecordKind`. */
export class Records {
  private readonly collections = new Map<string, Collection>();

  constructor(
    private readonly graph: Graph,
    private readonly observers: Observers,
  ) {}

  get(name: string, key: string): Json {
    const { entries, keyNodes } = this.collection(name);
    if (!keyNodes.has(key)) keyNodes.set(key, this.graph.addNode());
    return this.observers.read(keyNodes.get(key)!, () => entries.get(key) ?? null);
  }

  all(name: string): ReadonlyMap<string, Json> {
    const collection = this.collection(name);
    return this.observers.read(collection.node, () => (collection.snapshot ??= new Map(collection.entries)));
  }

  put(name: string, key: string, value: Json): void {
    const collection = this.collection(name);
    if (value === null) collection.entries.delete(key);
    else collection.entries.set(key, value);
    collection.snapshot = undefined;
    this.graph.touch(collection.node);
    const keyNode = collection.keyNodes.get(key);
    if (keyNode !== undefined) this.graph.touch(keyNode);
  }

  copy(): Map<string, Map<string, Json>> {
    const used = [...this.collections].filter(([, { entries }]) => entries.size > 0);
    return new Map(used.map(([name, { entries }]) => [name, new Map(entries)]));
  }

  private collection(name: string): Collection {
    let collection = this.collections.get(name);
    if (!collection)
      this.collections.set(
        name,
        (collection = { entries: new Map(), node: this.graph.addNode(), keyNodes: new Map() }),
      );
    return collection;
  }
}

/** One kind of record, such as notes. Its records are immutable JSON values; they are saved, undone and observed. */
export class RecordKind<T> {
  constructor(
    readonly name: string,
    /** The JSON Schema that each record must meet when a plan is opened. */
    readonly schema: object,
  ) {}

  get(book: Workbook, key: string): T | undefined {
    return (book.records.get(this.name, key) ?? undefined) as T | undefined;
  }

  all(book: Workbook): ReadonlyMap<string, T> {
    return book.records.all(this.name) as ReadonlyMap<string, T>;
  }

  /** Call inside a transaction. `undefined` removes the record. */
  set(book: Workbook, key: string, value: T | undefined): void {
    const before = book.records.get(this.name, key);
    book.change({ kind: 'record', collection: this.name, key, before, after: (value ?? null) as Json });
  }
}
