import { readFile as readBytes, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { readFile } from '../files/formats';
import type { Opened } from '../files/options';
import { checkLimit } from '../files/limits';
import { describeRemark } from '../files/report';
import { USE_LABELS } from '../files/sheets/layout/uses';
import type { DateOrder } from '../files/sheets/text/date-text';
import type { Site } from '../formulas/language/bind';
import { runEdits } from '../plan/edits/run';
import { tasksOf } from '../plan/keys';
import type { SchedulingMode } from '../plan/scheduling/settings';
import { openDocument } from '../plan/template';
import { warningsIn } from '../tables/inspecting/warnings/warnings';
import type { Table } from '../tables/table';
import type { Workbook } from '../tables/workbook';
import { WallDate } from '../time/date';
import { UsageError, type Call } from './command';
import { onDisk } from './disk';

const MOST_WARNINGS = 500;

function todayOf({ flags }: Call): WallDate | undefined {
  const text = flags.get('today');
  const today = text === undefined ? undefined : WallDate.fromIso(text)?.dateOnly;
  if (text !== undefined && !today) throw new UsageError(`--today takes a date such as 2027-03-20, not "${text}".`);
  return today;
}

function mapOf({ flags }: Call): [header: string, use: string][] | undefined {
  return flags
    .get('map')
    ?.split('\n')
    .map((pair) => {
      const at = pair.lastIndexOf('=');
      if (at < 1) throw new UsageError(`--map takes a header and its use, as in "Kick-off=Start Date", not "${pair}".`);
      return [pair.slice(0, at), pair.slice(at + 1)];
    });
}

function report({ remarks, sheets }: Opened, warn: (line: string) => void): void {
  if (sheets?.question) {
    const { columns, example, readings } = sheets.question;
    const [taken, ...others] = readings;
    const advice = others.map(({ order, date }) => `--date-order ${order} for ${String(date.dateOnly)}`).join(', or ');
    warn(
      `${columns.join(', ')}: the order of day and month is ambiguous. "${example}" was read as ${String(taken?.date.dateOnly)}. Use ${advice}, or --date-order ${taken?.order} to confirm.`,
    );
  }
  for (const remark of remarks.slice(0, MOST_WARNINGS)) warn(describeRemark(remark));
  if (remarks.length > MOST_WARNINGS) warn(`and ${remarks.length - MOST_WARNINGS} more.`);
  const doubt = sheets?.doubts.find(({ isMissing }) => isMissing);
  if (doubt) warn(`To use such a column, add --map "${doubt.header}=${USE_LABELS[doubt.mightBe]}".`);
}

export function readPlanBytes(path: string): Promise<Buffer> {
  return onDisk('read', path, async () => {
    checkLimit('bytes', (await stat(path)).size);
    return readBytes(path);
  });
}

/**
 * Opens the call's first operand with the shared flags, and prints the report on it as warnings. `contents` are for a
 * caller that has read the file already.
 */
export async function openPlan(call: Call, contents?: Uint8Array): Promise<Workbook> {
  const { operands, flags } = call;
  const [path = ''] = operands;
  const today = todayOf(call);
  const bytes = contents ?? (await readPlanBytes(path));
  const dateOrder = flags.get('date-order') as DateOrder | undefined;
  const opened = await readFile(basename(path), bytes, {
    today,
    dateOrder,
    encoding: flags.get('encoding'),
    sheet: flags.get('sheet'),
    map: mapOf(call),
    project: flags.get('project'),
  });
  if (flags.has('map') && !opened.sheets)
    throw new UsageError('--map is for task lists. This file says itself what it holds.');
  if (opened.projects && !flags.has('project'))
    call.warn(
      `warning: "${opened.projects.chosen}" was opened. Choose with --project: ${opened.projects.names.join(', ')}.`,
    );
  report(opened, (line) => call.warn(`warning: ${line}`));
  const book = openDocument(opened.document, { clock: today && (() => today) });
  const mode = flags.get('scheduling') as SchedulingMode | undefined;
  if (mode) runEdits(book, [{ op: 'settings', mode }]);
  for (const formula of book.rules.formulasOf(book)) warnOfFormula(call, formula, `In ${formula.label}: `);
  return book;
}

/** Prints what is valid in a formula and almost surely not meant. */
export function warnOfFormula(call: Call, { text, site }: { text: string; site: Site }, lead = ''): void {
  for (const { from, to, message, suggestion } of warningsIn(text, site)) {
    const fix = suggestion ? ` Write ${suggestion} in place of ${text.slice(from, to)}.` : '';
    call.warn(`warning: ${lead}${message}${fix}`);
  }
}

/** The table that `--table` names, or else Tasks. */
export function chosenTable({ flags }: Call, book: Workbook): Table {
  const name = flags.get('table');
  if (name === undefined) return tasksOf(book);
  return (
    book.tables.find((table) => table.name === name) ??
    book.tables.find((table) => table.name.toLowerCase() === name.toLowerCase()) ??
    book.requireTable(name)
  );
}
