import { csvLine, jsonText } from '../files/csv-text';
import { TASKS } from '../plan/keys';
import { newerLast } from '../plan/newer-columns';
import { spellLinks } from '../plan/scheduling/link-details';
import { toJson } from '../tables/text/cell-json';
import type { Json } from '../tables/document';
import type { Table } from '../tables/table';
import type { Call } from './command';
import { displayWidth, printable } from './terminal';

const WIDEST_CELL = 60;
const CHUNK = 1 << 16;

type Rows = Iterable<readonly Json[]>;

function* jsonLines(headers: readonly string[], rows: Rows): Generator<string> {
  const keys = headers.map((header) => JSON.stringify(header));
  let lead = '[\n';
  for (const row of rows) {
    yield `${lead}  {${row.map((value, at) => `${keys[at]}: ${JSON.stringify(value)}`).join(', ')}}`;
    lead = ',\n';
  }
  yield lead === '[\n' ? '[]\n' : '\n]\n';
}

function* csvLines(headers: readonly string[], rows: Rows): Generator<string> {
  yield `${csvLine(headers)}\n`;
  for (const row of rows) yield `${csvLine(row)}\n`;
}

function* alignedLines(headers: readonly string[], rows: Rows): Generator<string> {
  const shown = (value: Json): string => {
    const text = jsonText(Array.isArray(value) ? value.slice(0, WIDEST_CELL) : value);
    return printable(text.length > WIDEST_CELL ? `${text.slice(0, WIDEST_CELL - 1)}…` : text);
  };
  const isNumeric = headers.map(() => true);
  const lines = [headers.map(shown)];
  for (const row of rows) {
    lines.push(row.map(shown));
    for (const [at, value] of row.entries()) isNumeric[at] &&= value === null || typeof value === 'number';
  }
  const widths = headers.map((_, at) =>
    lines.reduce((widest, line) => Math.max(widest, displayWidth(line[at] ?? '')), 0),
  );
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  for (const line of lines) {
    const cells = line.map((text, at) => {
      const padding = ' '.repeat((widths[at] ?? 0) - displayWidth(text));
      return isNumeric[at] ? padding + text : text + padding;
    });
    yield `${cells.join('  ').trimEnd()}\n`;
  }
}

/** Prints rows of values in the call's `--format`. */
export async function printRows({ flags, print }: Call, headers: readonly string[], rows: Rows): Promise<void> {
  const format = flags.get('format');
  let chunk = '';
  for (const text of (format === 'json' ? jsonLines : format === 'csv' ? csvLines : alignedLines)(headers, rows)) {
    if ((chunk += text).length < CHUNK) continue;
    await print(chunk);
    chunk = '';
  }
  await print(chunk);
}

/** Dependent on is printed as Row IDs alone, which programs rely on. */
function warnOfLinkDetails({ warn }: Call, table: Table): void {
  const typed = table.key === TASKS ? table.rows.filter((task) => spellLinks(task, () => '') !== undefined) : [];
  const [first] = typed;
  if (!first) return;
  const example = `Row ID ${first.id} has ${spellLinks(first, ({ id }) => String(id))}`;
  const more = typed.length > 1 ? `, and ${typed.length - 1} more have such links` : '';
  warn(
    `warning: Dependent on is printed without types and lags: ${example}${more}. To get them, run backplan convert FILE tasks.csv.`,
  );
}

/** Prints every column of a table, hidden ones too, in row order. */
export function printTable(call: Call, table: Table): Promise<void> {
  warnOfLinkDetails(call, table);
  const columns = newerLast(table.columns);
  function* values(): Generator<Json[]> {
    for (const row of table.rows) yield columns.map((column) => toJson(column.get(row), column));
  }
  return printRows(
    call,
    columns.map(({ name }) => name),
    values(),
  );
}
