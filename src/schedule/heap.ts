/** Whole numbers, each with a key. The one with the least key comes out first. */
export class Heap {
  private readonly items: number[] = [];
  private readonly keys: number[] = [];

  get size(): number {
    return this.items.length;
  }

  get leastKey(): number {
    return this.keys[0] ?? Infinity;
  }

  push(item: number, key: number): void {
    const { items, keys } = this;
    let place = items.length;
    for (let above = (place - 1) >> 1; place > 0 && keys[above]! > key; above = (place - 1) >> 1) {
      items[place] = items[above]!;
      keys[place] = keys[above]!;
      place = above;
    }
    items[place] = item;
    keys[place] = key;
  }

  /** The heap must not be empty. */
  pop(): number {
    const { items, keys } = this;
    const least = items[0]!;
    const item = items.pop()!;
    const key = keys.pop()!;
    if (items.length === 0) return least;
    let place = 0;
    for (let below = 1; below < items.length; below = 2 * place + 1) {
      if (below + 1 < items.length && keys[below + 1]! < keys[below]!) below++;
      if (keys[below]! >= key) break;
      items[place] = items[below]!;
      keys[place] = keys[below]!;
      place = below;
    }
    items[place] = item;
    keys[place] = key;
    return least;
  }
}
