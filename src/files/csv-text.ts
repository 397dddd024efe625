import type { Json } from '../tables/document';

/** A value of the JSON output as plain text. */
export function jsonText(value: Json | undefined): string {
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  if (Array.isArray(value)) return (value as readonly Json[]).map(jsonText).join(', ');
  return `#${jsonText((value as { error?: Json }).error).toUpperCase()}`;
}

/**
 * A spreadsheet runs text that starts with =, +, - or @ as a formula, so an apostrophe goes before it. Text that
 * already starts that way gets one more, and the reader takes exactly one off.
 */
const RUNS_AS_FORMULA = /^'*[=+\-@\t\r]/;

export function csvLine(values: readonly Json[], separator = ','): string {
  const cells = values.map((value) => {
    if (typeof value === 'number' || value === null) return value;
    const text = jsonText(value);
    const guarded = RUNS_AS_FORMULA.test(text) ? `'${text}` : text;
    return /[",;\t\r\n]|^\s|\s$/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
  });
  return cells.join(separator);
}
