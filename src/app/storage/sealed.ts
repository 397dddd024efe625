/** JSON with a checksum, as it is kept in the browser, so that damage is noticed and never opened as a plan. */
export interface Sealed {
  readonly format: number;
  readonly text: string;
  readonly checksum: number;
}

const FORMAT = 1;

/** The stored plan comes from a newer Backplan. It is sound, and must be left alone. */
export class TooNewError extends Error {
  constructor() {
    super('This plan was saved by a newer Backplan. Reload the page to get that version.');
  }
}

/** FNV-1a. */
function checksumOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

export function seal(value: unknown): Sealed {
  const text = JSON.stringify(value);
  return { format: FORMAT, text, checksum: checksumOf(text) };
}

/** Undefined where it is missing or damaged. */
export function unseal(sealed: Sealed | undefined): unknown {
  if (typeof sealed?.text !== 'string' || sealed.checksum !== checksumOf(sealed.text)) return undefined;
  if (sealed.format > FORMAT) throw new TooNewError();
  return JSON.parse(sealed.text);
}
