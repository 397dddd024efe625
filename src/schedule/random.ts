/** Gives numbers from 0 up to 1. */
export type Random = () => number;

export const MOST_SEED = 2 ** 32 - 1;

/** The finaliser of MurmurHash3: each bit of the result depends on every bit of the input. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** The same numbers on every machine. Each stream of a seed is unrelated to the others, and can be replayed alone. */
export function seededRandom(seed: number, stream = 0): Random {
  const salt = scramble(scramble(seed + 1) + stream);
  let count = scramble(salt + 1);
  return () => scramble(scramble((count = (count + 0x9e3779b9) | 0)) ^ salt) / 2 ** 32;
}
