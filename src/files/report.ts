/** One line of the report on a file that was opened. */
export interface Remark {
  /** A `problem` is something that was not read; a `note` says how something was read. */
  readonly kind: 'problem' | 'note';
  readonly message: string;
  /** The row as a spreadsheet numbers it. */
  readonly row?: number;
  readonly column?: string;
}

export const note = (message: string, column?: string): Remark => ({ kind: 'note', message, column });

export function describeRemark({ message, row, column }: Remark): string {
  const place = [row === undefined ? '' : `Row ${row}`, column ?? ''].filter(Boolean).join(', ');
  return place ? `${place}: ${message}` : message;
}

/** A cell's text for a message: on one line, and cut short. */
export function quoted(text: string): string {
  const line = text.slice(0, 200).replace(/\s+/g, ' ');
  return `"${line.length > 80 ? `${line.slice(0, 79)}…` : line}"`;
}
