import type { Reference } from './bind';
import { spellName } from './syntax';

/** The formula with a new name wherever it names the target. No other character changes. */
export function renameIn(
  text: string,
  references: readonly Reference[],
  target: Reference['target'],
  name: string,
): string {
  return references
    .filter((reference) => reference.target === target)
    .sort((a, b) => b.from - a.from)
    .reduce((rest, { from, to }) => rest.slice(0, from) + spellName(name, text[from] === '[') + rest.slice(to), text);
}
