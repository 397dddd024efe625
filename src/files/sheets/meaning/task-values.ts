// Reads the columns whose cells stand alone: durations, progress, people and status.
import { STATUS } from '../../../plan/keys';
import { unitsOf } from '../../../plan/people/units-text';
import type { Duration } from '../../../time/duration';
import { note, quoted, type Remark } from '../../report';
import { parseDateText } from '../text/date-text';
import { longerOfRange, readDuration, unitInHeader } from '../text/durations';
import { cluesOf, headerWords, namedRoles } from '../text/headers';
import { parseNumber, parseYesNo } from '../text/numbers';
import { namedStatus, progressOf, readStatus } from '../text/statuses';
import { decimalMarkOf, type NumberStyle } from './other-columns';
import { distinctValues, folded, meansNothing, remembering } from '../cells/sheet';
import type { TextColumn } from '../layout/text-columns';

/** Reads one cell that has a value, or gives undefined. */
export type CellReader<Value> = (cell: string) => Value | undefined;

const LONGEST_TASK = 1_000_000;

/** Jira counts estimates in seconds, and ClickUp in milliseconds. Undefined for any other column. */
export function ticksPerMinute({ header, cells }: TextColumn): number | undefined {
  if (!/estima|schätz|추정/i.test(header) || unitInHeader(header) !== 'day') return undefined;
  const amounts = distinctValues(cells).map(Number);
  return [60_000, 60].find(
    (ticks) => amounts.every((amount) => amount % ticks === 0) && amounts.some((amount) => amount >= 15 * ticks),
  );
}

export function durationReader(column: TextColumn, style: NumberStyle, remarks: Remark[]): CellReader<Duration> {
  const { header, cells } = column;
  const ticks = ticksPerMinute(column);
  if (ticks) return (cell) => ({ amount: Math.abs(Number(cell)) / ticks, unit: 'minute', elapsed: false });
  const numbers = distinctValues(cells).map((value) => /[\d.,]*\d/.exec(value)?.[0] ?? '');
  const mark = decimalMarkOf(header, numbers, style, remarks);
  const bare = column.unit ?? unitInHeader(header);
  const range = cells.find(longerOfRange);
  if (range) remarks.push(note(`a range such as ${quoted(range)} was read as its longer end.`, header));
  return remembering((cell) => {
    const duration = readDuration(longerOfRange(cell) ?? cell, bare, mark);
    return duration && duration.amount >= 0 && duration.amount <= LONGEST_TASK ? duration : undefined;
  });
}

/** From 0 to 1. A column whose bare numbers never pass 1 holds fractions. */
export function progressReader({ cells }: TextColumn): CellReader<number> {
  const numberIn = (cell: string): number | undefined =>
    parseNumber(cell.replace('%', '').trim().replace(',', '.'), '.');
  const holdsFractions = cells.every((cell) => cell.endsWith('%') || (numberIn(cell) ?? 0) <= 1);
  return remembering((cell) => {
    const share = (numberIn(cell) ?? NaN) / (holdsFractions && !cell.endsWith('%') ? 1 : 100);
    return share >= 0 && share <= 1 ? Number(share.toPrecision(15)) : progressOf(namedStatus(cell));
  });
}

export interface Assignment {
  readonly name: string;
  /** Microsoft Project's "Design[50%]" is 0.5. */
  readonly units?: number;
}

/** ClickUp writes "[Web,Legal]", and a script "['Web', 'Legal']". */
const withoutBrackets = (cell: string): string =>
  /^\[[^[\]]*\]$/.test(cell) ? cell.slice(1, -1).replace(/(?<=^|, ?)'|'(?=,|$)/g, '"') : cell;

/** SharePoint writes each person as a record: [{"value":"Ana","email":"…"}]. Gives their names, with their quotes. */
export const namesInRecords = (cell: string): string[] | undefined =>
  cell.startsWith('[{') && cell.includes('"email":')
    ? (cell.match(/(?<="value":)"[^"\\]+"(?=[,}])/g) ?? undefined)
    : undefined;

/** Names may also stand on lines of their own, each after a dash. */
const withoutListMarks = (cell: string): string =>
  namesInRecords(cell)?.join('\n') ?? withoutBrackets(cell).replace(/^[-•] ?(?=\p{L})/gmu, '');

/** As in "Bo 50%", "Bo (50%)" or Microsoft Project's "Bo[50%]". */
const UNITS = /(?: ?[[(]| )(\d{1,9}(?:[.,]\d+)?) ?%[\])]?$/;

const JOINER = / (?:&&?|\+|and|und|et|y|e|и) |(?<=\p{L}{2}) ?\/ ?(?=\p{L}{2})|(?<=\p{L}{2}|\))\+(?=\p{L}{2})|・/u;

/** In a column for each person, a tick gives them the task, as does the R of a RACI table. */
export const isPersonsMark = (cell: string): boolean =>
  parseYesNo(cell) === true || /^(R|R ?[/,] ?A|A ?[/,] ?R|[●○◎*+])$/.test(cell);

/** Whether cells are ticks or the letters of a RACI table, so that it is their header that names a person. */
export const holdsPersonsMarks = (values: readonly string[]): boolean =>
  values.some(isPersonsMark) &&
  values.every((cell) => isPersonsMark(cell) || parseYesNo(cell) === false || /^[ACI]$/.test(cell));

/** The name in a header such as "Owner Ana", which a header of two lines gives. */
export function personAfterRole(header: string): string | undefined {
  const words = header.split(' ');
  const namesRole = (count: number): boolean =>
    namedRoles(words.slice(0, count).join(' ')).some(({ role }) => role === 'assignee');
  const name = words.slice([3, 2, 1].find(namesRole) ?? words.length).join(' ');
  return /^[\p{Lu}\p{Lo}]/u.test(name) ? name : undefined;
}

export function peopleReader({ header, cells }: TextColumn): CellReader<Assignment[]> {
  const person = cluesOf(header).some(({ role }) => role === 'assignee') ? personAfterRole(header) : header;
  if (person !== undefined && holdsPersonsMarks(distinctValues(cells)))
    return (cell) => (isPersonsMark(cell) ? [{ name: person }] : []);
  const values = distinctValues(cells).map(withoutListMarks);
  const people = values.flatMap((value) => value.split(/ ?; ?/));
  // Where everyone is "Surname, Name", the comma is part of the name.
  const isSurnameFirst =
    people.length > 1 &&
    people.every((person) => /^[^,"]+, [^,"]+$/.test(person)) &&
    new Set(people.flatMap((person) => person.split(', '))).size > 1.5 * new Set(people).size;
  const piece = isSurnameFirst
    ? /[^;\n]+/g
    : /\s*"(?:[^"]|"")*"(?: ?[[(]?[\d.]+ ?%[\])]?)?|(?:\[[^[\]]{0,20}\]|\([^()]{0,60}\)|[^,;\n、，])+/g;
  const partsOf = (text: string): string[] =>
    text.length > 200 ? [text] : text.split(JOINER).map((part) => part.trim());
  const groups = [...new Set(values.flatMap((value) => value.match(piece) ?? []).map((text) => text.trim()))].map(
    partsOf,
  );
  const uses = new Map<string, number>();
  for (const name of groups.flat()) uses.set(name, (uses.get(name) ?? 0) + 1);
  // "Ana & Ben" are two people if either comes up elsewhere, or if the list pairs others too. "Sales & Marketing" alone is one team.
  const hasPairs = groups.filter(({ length }) => length > 1).length > 1;
  const split = (text: string): string[] => {
    // A space may part two Chinese names, or a Japanese family name from a given one.
    const spaced = /^\p{sc=Han}{2,3}(\s+\p{sc=Han}{2,3})+$/u.test(text.trim()) ? text.trim().split(/\s+/) : [];
    if (spaced.length > 2 || spaced.some((name) => uses.has(name))) return spaced;
    const parts = partsOf(text.trim());
    return (hasPairs || parts.some((name) => uses.get(name)! > 1)) && !text.includes('"') ? parts : [text];
  };
  // Of "Bo: the roof" or "Roof: Bo", the name is the side that also comes up alone.
  const withoutPart = (text: string): string => {
    const known = text.split(/：|: /).filter((side) => uses.has(side));
    return known.length === 1 ? known[0]! : text;
  };
  return remembering((cell) =>
    (withoutListMarks(cell).match(piece) ?? []).flatMap(split).flatMap((text) => {
      const trimmed = withoutPart(text.trim());
      const percent = UNITS.exec(trimmed);
      const name = trimmed.slice(0, percent?.index);
      const units = percent ? unitsOf(percent[1]!) : undefined;
      if (/^".*"$/s.test(name)) return { name: name.slice(1, -1).replaceAll('""', '"'), units };
      return meansNothing(name) || /^unassigned$/i.test(name) ? [] : { name, units };
    }),
  );
}

const STATUSES_NAMED = 8;

/**
 * Other words for the plan's own four become those, so that a finished task counts as done. The rest stay, and so does
 * a second word for unfinished work, such as "Backlog" beside "To do". `toldBy` is the header of another column that
 * tells what is done.
 */
export function statusReader(
  { header, cells }: TextColumn,
  toldBy: string | undefined,
  remarks: Remark[],
): CellReader<string> {
  const meaning = remembering((cell) => readStatus(cell) ?? (parseDateText(cell) && STATUS.done));
  const values = distinctValues(cells).filter((cell) => !parseDateText(cell));
  const plainest = remembering((status) => {
    const words = values.filter((cell) => meaning(cell) === status).map(headerWords);
    return words.find((word) => word === headerWords(status)) ?? words[0];
  });
  const read = remembering((cell) => {
    const status = meaning(cell);
    const isOwn = status === STATUS.done || (status && [plainest(status), ''].includes(headerWords(cell)));
    return isOwn ? status : cell;
  });
  const renamed = values.filter((cell) => folded(read(cell)) !== folded(cell));
  if (renamed.length > 0)
    remarks.push(note(`${renamed.map((cell) => `"${cell}" became ${read(cell)}`).join(', ')}.`, header));
  const unknown = values.filter((cell) => !meaning(cell)).map(quoted);
  const more = unknown.length > STATUSES_NAMED ? ` and ${unknown.length - STATUSES_NAMED} more` : '';
  const counted = toldBy === undefined ? 'counted as not done' : `${quoted(toldBy)} tells whether they are done`;
  if (unknown.length > 0)
    remarks.push(
      note(`kept as written, and ${counted}: ${unknown.slice(0, STATUSES_NAMED).join(', ')}${more}.`, header),
    );
  return read;
}
