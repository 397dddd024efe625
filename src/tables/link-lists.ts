import { NO_ITEMS } from '../formulas/values';
import type { Row } from './row';

/**
 * For each row of a lookup's target, the rows that held it when the index was built. The lists are threaded through
 * two arrays of numbers, because an object for each of 100,000 rows costs more than all their formulas do.
 */
export class LinkLists {
  /** By the target's slot: its first link, counting from 1. */
  private readonly first: Int32Array;
  /** Pairs: the slot of the row that holds the link, and the target's next link. */
  private links: Int32Array;
  private count = 0;

  constructor(
    private readonly holders: readonly Row[],
    targets: number,
  ) {
    this.first = new Int32Array(targets);
    this.links = new Int32Array(2 * holders.length + 2);
  }

  /** Add the holders from the last to the first, so that each list is in row order. */
  prepend(target: Row, holder: Row): void {
    const next = this.first[target.slot]!;
    if (next !== 0 && this.links[2 * next] === holder.slot) return;
    const link = ++this.count;
    if (2 * link + 2 > this.links.length) {
      const larger = new Int32Array(2 * this.links.length);
      larger.set(this.links);
      this.links = larger;
    }
    this.links[2 * link] = holder.slot;
    this.links[2 * link + 1] = next;
    this.first[target.slot] = link;
  }

  rowsHolding({ slot }: Row): readonly Row[] {
    const { links, holders } = this;
    let link = slot < this.first.length ? this.first[slot]! : 0;
    if (link === 0) return NO_ITEMS;
    const rows = [holders[links[2 * link]!]!];
    while ((link = links[2 * link + 1]!) !== 0) rows.push(holders[links[2 * link]!]!);
    return rows;
  }
}
