// Picks the rows that are tasks.
import { note, type Remark } from '../../report';
import { countFilled, isFilled, type Sheet } from '../cells/sheet';
import { findBody, rowText } from './header-and-body';
import { isValue } from './header-lines';
import { continuedRows, headingColumn, headingInHeader, mergeAt } from './merges';
import { describeLeftOut } from './left-out';
import { joinedByLinks } from './link-rows';
import { NameLevels } from './name-levels';
import { isOwnExport, withoutTotals } from './own-export';
import { RowJudge, type Place } from './row-judge';
import { mendedRows } from './spilled-rows';
import { describeCopies, describeStragglers } from './stragglers';
import { textColumns, type TextColumn } from './text-columns';
import { DATE_USES, type Mapping, type Use } from './uses';

export interface TaskRows {
  /** Each task's index among the sheet's rows. */
  readonly places: readonly number[];
  /** With their indentation. */
  readonly names: readonly string[];
  /** The tasks that head a group of others, each with how deep it lies. */
  readonly headings: ReadonlyMap<number, number>;
  /** The headings that have no row of their own, so that the other cells at their place are not theirs. */
  readonly rowless: ReadonlySet<number>;
  readonly columns: readonly TextColumn[];
}

type Row = readonly string[];
/** A task whose name is merged over several rows has the people of them all, and else the first value in each column. */
function joinedRow(first: Row, next: Row, uses: readonly Use[]): { row: Row; hasLoss: boolean } {
  let hasLoss = false;
  const row = Array.from({ length: Math.max(first.length, next.length) }, (_, at) => {
    const [kept = '', added = ''] = [first[at], next[at]];
    if (!isFilled(added) || added === kept) return kept;
    if (!isFilled(kept)) return added;
    if (DATE_USES.includes(uses[at] ?? 'other') || isValue(added)) hasLoss = true;
    return DATE_USES.includes(uses[at] ?? 'other') || isValue(added) ? kept : `${kept}\n${added}`;
  });
  return { row, hasLoss };
}

const ROWS_TRIED = 200;
const LONG_GAP = 10;
/** A heading lies deeper than any in a column to its left, however that is indented. */
const DEPTH_PER_COLUMN = 1000;

/**
 * The first of the rows that follow the tasks after a gap, where nearly all those have details and none of these has. A
 * list that leaves gaps between its tasks may leave one before those that have no dates yet, so it has no notes,
 * unless none of those rows has anything where the names stand.
 */
function firstNote(places: readonly number[], rows: readonly Row[], judge: RowJudge, levels: NameLevels): number {
  const lastDetailed = rows.findLastIndex((row) => judge.hasDetails(row));
  const afterGap = (gap: number): number =>
    places.findIndex((place, at) => at > lastDetailed && place > (places[at - 1] ?? Infinity) + gap);
  const first = afterGap(1);
  if (lastDetailed >= 0 && afterGap(LONG_GAP) > 0) return afterGap(LONG_GAP);
  const apart = lastDetailed >= 0 && first > 0 ? rows.slice(first) : [];
  // Lone cells may be phases that have no tasks yet.
  if (apart.some((row) => countFilled(row) > 1) && apart.every((row) => levels.levelOf(row) < 0)) return first;
  if (first <= 3 || places[first - 1]! - places[0]! >= first) return Infinity;
  const tried = rows.slice(0, Math.min(first, ROWS_TRIED));
  return tried.filter((row) => judge.hasDetails(row) || judge.hasDate(row)).length > 0.8 * tried.length
    ? first
    : Infinity;
}

/** A legend with no title stands under the list after a gap: a few words on each row, beside a cell of its own colour. */
function firstOfLegend({ fillAt }: Sheet, places: readonly number[], rows: readonly Row[], judge: RowJudge): number {
  const first = places.findLastIndex((place, at) => place > (places[at - 1] ?? Infinity) + 1);
  if (!fillAt || first < 0 || rows.length - first < 2 || rows.length - first > LONG_GAP) return Infinity;
  const swatches = (step: number): (string | undefined)[] =>
    rows.slice(first).map((row, at) => {
      const isBare = countFilled(row) === 1 && !judge.hasDetails(row);
      return isBare ? fillAt(places[first + at]!, row.findIndex(isFilled) + step) : undefined;
    });
  const areOwn = (fills: readonly (string | undefined)[]): boolean =>
    !fills.includes(undefined) && new Set(fills).size === fills.length;
  return [-1, 0, 1].map(swatches).some(areOwn) ? first : Infinity;
}

/** Tells where each row stands, given how many tasks have been found above it. */
function placesIn(
  sheet: Sheet,
  places: readonly number[],
  rows: readonly Row[],
  judge: RowJudge,
  levels: NameLevels,
  width: number,
): (at: number, tasks: number) => Place {
  const lastFull = places[rows.findLastIndex((row) => countFilled(row) > 1 && !judge.isTotal(row))] ?? Infinity;
  const hasFooter = width > 2 && !sheet.rows[lastFull + 1]?.some(isFilled);
  const notesFrom = Math.min(firstNote(places, rows, judge, levels), firstOfLegend(sheet, places, rows, judge));
  return (at, tasks) => {
    if (at >= notesFrom) return 'notes';
    if (places[at]! < lastFull) return tasks > 0 ? 'among' : 'first';
    return hasFooter && places[at]! > lastFull ? 'footer' : 'last';
  };
}

export function findTaskRows(sheet: Sheet, mapping: Mapping, remarks: Remark[]): TaskRows {
  const { headers, ...whole } = findBody(sheet, mapping.headerRow);
  const body = isOwnExport(headers) ? { ...whole, places: withoutTotals(sheet.rows, whole.places) } : whole;
  remarks.push(...body.remarks);
  const rows = mendedRows(sheet, body.places, mapping, remarks);
  const judge = new RowJudge(headers, mapping.uses, rows);
  const found = { places: [] as number[], names: [] as string[], headings: new Map<number, number>() };
  const taskRows: Row[] = [];
  const levels = new NameLevels(sheet, mapping, { ...body, headers });
  const placeOf = placesIn(sheet, body.places, rows, judge, levels, headers.length);
  if (levels.isTree)
    remarks.push(
      note(`The merged cells of columns ${levels.columns.map((at) => at + 1).join(', ')} give the outline.`),
    );
  const continued = levels.columns.map((at) => continuedRows(sheet, at));
  const column = headingColumn(sheet, levels.columns[0]!, mapping.headerRow + 1);
  const sideAt = mapping.uses[column ?? -1] === 'other' ? column : undefined;
  const add = (place: number, name: string, row: Row, headingAt?: number): void => {
    if (headingAt !== undefined)
      found.headings.set(taskRows.length, DEPTH_PER_COLUMN * headingAt + name.length - name.trimStart().length);
    found.places.push(place);
    found.names.push(headingAt === undefined ? name : name.trim());
    taskRows.push(headingAt === undefined || row.length === 0 ? row : row.with(headingAt, ''));
  };
  const firstAt = headingInHeader(sheet, mapping.headerRow, levels.columns[0]!);
  if (firstAt !== undefined) add(mapping.headerRow, sheet.rows[mapping.headerRow]![firstAt]!, [], firstAt);
  if (body.firstHeading) add(body.firstHeading.place, body.firstHeading.name, [], body.firstHeading.column);
  const used = new Set([...body.repeats, ...body.actual]);
  const titles = [...body.titled];
  const titleAt = sheet.rows[mapping.headerRow]?.findIndex(isFilled) ?? 0;
  const idAt = mapping.uses.indexOf('id');
  const taskOfId = new Map<string, number>();
  const isLinked = !isOwnExport(headers) && mapping.uses.some((use) => use === 'predecessors' || use === 'successors');
  let linkRows = 0;
  for (const [at, row] of rows.entries()) {
    const place = body.places[at]!;
    for (; titles[0]! < place; titles.shift())
      add(titles[0]!, sheet.rows[titles[0]!]![titleAt]!.replace(/[:：]\s*$/, ''), [], titleAt);
    const same = !isLinked ? -1 : idAt < 0 ? taskRows.length - 1 : (taskOfId.get(row[idAt] ?? '') ?? -1);
    const linked = taskRows[same] && joinedByLinks(taskRows[same], row, mapping.uses);
    if (linked) {
      taskRows[same] = linked;
      used.add(place);
      linkRows++;
      continue;
    }
    const where = placeOf(at, taskRows.length);
    // Templates hide rows of their own. A hidden task has a name, and either more than that or other tasks around it.
    const isNamed = levels.columns.some((column) => isFilled(row[column]));
    if (sheet.hiddenRows?.has(place) && !(isNamed && (countFilled(row) > 1 || where === 'among'))) {
      if (isNamed)
        remarks.push({ kind: 'problem', row: place + 1, message: `it is hidden, and was left out: ${rowText(row)}.` });
      continue;
    }
    const names = levels.namesIn(row);
    const banner = names.length === 0 ? mergeAt(sheet, place, levels.columns[0]!)?.left : undefined;
    const { name, headingAt, problem, continues, isHeader } = judge.judge(row, names.at(-1), where, banner);
    if (isHeader) used.add(place);
    if ((continues || continued[levels.levelOf(row)]?.has(place)) && taskRows.length > 0) {
      const joined = joinedRow(taskRows.pop()!, row, mapping.uses);
      const message = `it is merged with the task above, whose own dates and numbers were kept: ${rowText(row)}.`;
      if (joined.hasLoss) remarks.push({ kind: 'problem', row: place + 1, message });
      taskRows.push(joined.row);
      used.add(place);
      continue;
    }
    if (problem) remarks.push({ kind: 'problem', row: place + 1, message: problem });
    if (name === undefined) continue;
    const side = names.length > 0 ? sheet.rows[place]![sideAt ?? -1] : undefined;
    if (isFilled(side) && /\p{L}{2}/u.test(side!)) add(place, side!, [], sideAt);
    for (const heading of names.slice(0, -1)) add(place, heading, []);
    const topsHeader = body.firstHeading && body.repeats.includes(place + 1);
    add(place, name, row, topsHeader ? body.firstHeading?.column : headingAt);
    if (isLinked && idAt >= 0) taskOfId.set(row[idAt] ?? '', taskRows.length - 1);
  }
  if (linkRows > 0)
    remarks.push(note(`A task has a row for each of its links. ${linkRows} such rows were joined to their tasks.`));
  for (const place of found.places) used.add(place);
  if (!isOwnExport(headers))
    remarks.push(
      ...describeLeftOut(sheet, { used, headerRow: mapping.headerRow, nameColumns: levels.columns, judge }, remarks),
      ...describeStragglers(found, taskRows, mapping.uses),
      ...describeCopies(found, body.repeats),
    );
  const hidden = found.places.filter((place) => sheet.hiddenRows?.has(place)).length;
  if (hidden > 0) remarks.push(note(`${hidden} of the tasks are hidden in the sheet. They were read too.`));
  const rowless = new Set(taskRows.flatMap((row, task) => (row.length === 0 ? task : [])));
  return { ...found, rowless, columns: textColumns(headers, mapping.uses, taskRows) };
}
