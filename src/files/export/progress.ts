const ITEMS_PER_REPORT = 1000;

/** Counts the items that a writer has got through, and tells the share of `total` now and then. */
export function progressCounter(total: number, onProgress?: (share: number) => void): () => void {
  let done = 0;
  return () => {
    if (++done % ITEMS_PER_REPORT === 0) onProgress?.(done / total);
  };
}
