// Finds the task list inside a sheet: its header, and the rows that are tasks.
import { checkLimit } from '../../limits';
import { note, quoted, type Remark } from '../../report';
import { parseDateText, splitDateRange } from '../text/date-text';
import { claimedRoles, cluesOf, headerScore, HINTED, LOOSE_NAME, namedRoles } from '../text/headers';
import { countFilled, folded, isFilled, type Sheet } from '../cells/sheet';
import { namedUnit } from '../text/durations';
import { parsePeriods } from '../text/periods';
import { actualRows } from './actual-rows';
import { labelsOf, scalesIn } from './chart-scale';
import { headersAt, isValue, lastHeaderLine } from './header-lines';
import { mergeAt } from './merges';
import { DATE_USES, NO_HEADER } from './uses';

const ROWS_SEARCHED = 60;
const ROWS_COMPARED = 8;

/** The rows under a header. */
export interface Body {
  /** Trimmed. A column without a header has "". */
  readonly headers: readonly string[];
  /** Each row's index in the sheet. */
  readonly places: readonly number[];
  /** The rows where the header comes again. */
  readonly repeats: readonly number[];
  /** Those of them, and the header itself, where its first label is the name of a phase. */
  readonly titled: readonly number[];
  /** The rows that tell what happened to the task above. */
  readonly actual: readonly number[];
  /** Where each phase's name stands over a header of its own, the first is above the list. */
  readonly firstHeading?: { readonly place: number; readonly column: number; readonly name: string };
  readonly remarks: readonly Remark[];
}

function firstFilledRows({ rows }: Sheet): number[] {
  const places: number[] = [];
  for (let at = 0; at < rows.length && places.length < ROWS_SEARCHED; at++)
    if (rows[at]?.some(isFilled)) places.push(at);
  return places;
}

/** A chart that is painted in cells has the numbers of its days or weeks among its headers. */
function headsChart(row: readonly string[]): boolean {
  const cells = row.filter(isFilled);
  const at = cells.findIndex(isValue);
  const countsUp = at > 0 && [1, 2].every((step) => Number(cells[at + step]) === Number(cells[at]) + step);
  return countsUp && cells.slice(0, at).some((cell) => namedRoles(cell).some(({ role }) => role === 'duration'));
}

/** "Tasks" or "Activity/month", alone or before years, and not "Task 1" or a task "Summary" of 2 days. */
function headsNames(row: readonly string[]): boolean {
  const [first = '', ...others] = row.filter(isFilled).map((cell) => cell.trim());
  return (
    others.every((cell) => /^\d{4}$/.test(cell)) &&
    !/[\d\s]/.test(first) &&
    claimedRoles(first).some(({ role, rank }) => role === 'task' && (rank < LOOSE_NAME || rank === HINTED))
  );
}

const isDated = (cell: string): boolean => (parseDateText(cell) ?? splitDateRange(cell)) !== undefined;

/** A header's words do not come again in their columns, as a person's name or a status does. */
function isLikeRowsBelow({ rows }: Sheet, place: number): boolean {
  const row = rows[place] ?? [];
  const sharedWith = (other: readonly string[]): string[] =>
    row.filter((cell, at) => isFilled(cell) && cell === other[at]);
  const sharesWords = (other: readonly string[]): boolean =>
    sharedWith(other).length < countFilled(row) &&
    sharedWith(other).some((cell) => /\p{L}{2}/u.test(cell) && namedRoles(cell).length === 0);
  const below = rows.slice(place + 1, place + ROWS_SEARCHED);
  // A header may come again over each phase, but not with dates or numbers in it.
  const valued = below.filter((other) => other.some((cell) => isFilled(cell) && isValue(cell)));
  return (valued.length > 0 ? valued : below).some(sharesWords);
}

const namesPeriod = (cell: string): boolean => parsePeriods(cell)?.unit !== undefined;

/** A date over dates, or "Week 36" over "Week 37" and "Week 38", is one of them, and heads nothing. */
function opensTimes({ rows }: Sheet, place: number): boolean {
  const isTime = (cell: string): boolean => namesPeriod(cell) || isDated(cell);
  const below = rows.slice(place + 1, place + 1 + ROWS_COMPARED);
  return rows[place]!.some((cell, at) => {
    const cells = below.map((row) => row[at] ?? '').filter(isFilled);
    return isTime(cell) && cells.length > Math.max(1, below.filter(countFilled).length / 2) && cells.every(isTime);
  });
}

/** A phase's name is merged down beside its tasks, each on a row of its own. No header has so many lines of words. */
function opensPhase(sheet: Sheet, place: number): boolean {
  const merge = mergeAt(sheet, place, sheet.rows[place]!.findIndex(isFilled));
  const beside = merge ? sheet.rows.slice(place, merge.bottom + 1).map((row) => row[merge.right + 1] ?? '') : [];
  return beside.length > 2 && beside.every((cell) => /\p{L}{2}/u.test(cell) && !isValue(cell) && !namesPeriod(cell));
}

/**
 * Over a column of dates stands its header, in whatever language. Gives the row above the first run of them. A title or
 * a small table about the project may stand over the same dates, but is narrower than the header under it.
 */
function rowOverDates({ rows }: Sheet, places: readonly number[]): number | undefined {
  const isDate = (place: number | undefined, column: number): boolean => isDated(rows[place ?? -1]?.[column] ?? '');
  const isOverDates = (place: number, at: number): boolean => {
    const row = rows[place]!.slice(0, 30);
    const topsDates = (cell: string, column: number): boolean =>
      isFilled(cell) &&
      !isValue(cell) &&
      !isDated(cell) &&
      [1, 2, 3, 4].filter((step) => isDate(places[at + step], column)).length >= 3;
    const labels = row.filter(isFilled);
    const firstValue = labels.findIndex(isValue);
    return labels.length >= 2 && (firstValue < 0 || firstValue >= 3) && row.some(topsDates);
  };
  const first = places.findIndex(isOverDates);
  if (first < 0) return undefined;
  const isWider = (place: number): boolean => countFilled(rows[place]!) > countFilled(rows[places[first]!]!);
  const nearby = places.slice(first + 1, first + 3);
  return nearby.find((place, step) => isWider(place) && isOverDates(place, first + 1 + step)) ?? places[first];
}

/** Whether a row lies in an unbroken list under a header that names the column of its dates, as one marked "Done" may. */
function liesUnder({ rows }: Sheet, header: number, place: number): boolean {
  const below = rows.slice(place + 1, place + 5);
  const headsDates = (cell: string, at: number): boolean =>
    claimedRoles(cell).some(({ role }) => DATE_USES.includes(role)) && below.some((row) => isDated(row[at] ?? ''));
  const labels = rows[header]!.filter(isFilled);
  return (
    headerScore(rows[place]!) < headerScore(labels) &&
    !labels.some(isValue) &&
    rows[header]!.some(headsDates) &&
    rows.slice(header, place).every((row) => countFilled(row) > 1)
  );
}

/** The names often have no header, where the numbers or dates beside them do. */
const headsValuesOnly = (row: readonly string[], task: readonly string[]): boolean =>
  !isFilled(row[0]) &&
  row.some((cell, at) => claimedRoles(cell).length > 0 && isFilled(task[at]) && isValue(task[at]!));

/** Finds the header's last line. */
export function findHeader(sheet: Sheet): number {
  const row = likeliestHeader(sheet);
  const cells = sheet.rows[row];
  if (!cells) return NO_HEADER;
  // A task's dates and numbers may pass for the scale of a chart, but a scale has no dates under it.
  const signs = scalesIn(labelsOf(cells), 4).length > 0 ? [opensTimes] : [opensTimes, isLikeRowsBelow, opensPhase];
  const isTask = headerScore(cells) < 1 && signs.some((shows) => shows(sheet, row));
  return isTask ? NO_HEADER : lastHeaderLine(sheet, row);
}

/**
 * The row that names most roles, or else the one over the dates. Failing both, the first full row, unless it holds
 * values as the others do.
 */
function likeliestHeader(sheet: Sheet): number {
  const places = firstFilledRows(sheet);
  const rowAt = (at: number): readonly string[] => sheet.rows[at] ?? [];
  const widths = places.map((at) => countFilled(rowAt(at))).sort((a, b) => a - b);
  const usualWidth = widths[Math.floor(widths.length / 2)] ?? 0;
  const firstFull =
    places.find((at) => countFilled(rowAt(at)) >= Math.min(usualWidth, Math.max(2, usualWidth * 0.6))) ?? 0;
  let best = { row: NO_HEADER, score: 0 };
  for (const at of places) {
    const score = headerScore(rowAt(at));
    const isCredible =
      score >= 2 ||
      headsChart(rowAt(at)) ||
      (at < firstFull && at >= firstFull - 2 && score > 0 && headsValuesOnly(rowAt(at), rowAt(firstFull))) ||
      (at === firstFull && score >= (usualWidth > 1 ? 0.4 : 1) && !rowAt(at).filter(isFilled).some(isValue));
    // Primavera puts its labels, which give the units, under a row of field names.
    const isLabels = at === best.row + 1 && score >= 3 && rowAt(best.row).includes('task_code');
    if (isLabels) return at;
    if (isCredible && score > best.score + (best.score >= 2 ? 1 : 0)) best = { row: at, score };
  }
  const overDates = best.score < 3 ? rowOverDates(sheet, places) : undefined;
  if (
    overDates !== undefined &&
    (best.score < 2 || (overDates > best.row + 1 && !liesUnder(sheet, best.row, overDates)))
  )
    return overDates;
  const scales = best.score < 2 ? places.slice(0, 20).filter((at) => scalesIn(labelsOf(rowAt(at)), 4).length > 0) : [];
  // Of a scale's lines, the one that heads the names too.
  const scale =
    scales.find((at) => at === best.row || headerScore(rowAt(at)) > 0) ?? (best.score < 1 ? scales[0] : undefined);
  if (scale !== undefined) return scale;
  if (best.row !== NO_HEADER) return best.row;
  const cells = rowAt(firstFull).filter(isFilled);
  const isHeader = cells.length > 1 && cells.filter(isValue).length <= (cells.length > 6 ? cells.length / 2 : 0);
  const [top = 0] = places;
  return isHeader ? firstFull : headsNames(rowAt(top)) ? top : NO_HEADER;
}

/** A header's labels, without the scale of any chart beside them, which may differ where the header is repeated. */
function signature(row: readonly string[]): string {
  const labels = row.filter(isFilled).map((cell) => folded(cell.trim()));
  return labels.filter((label, at) => at < 2 || !/\d/.test(label)).join('\t');
}

/** GanttProject lists its resources under the tasks, after empty rows and with a header of their own. */
function startsAnotherTable(row: readonly string[], header: readonly string[]): boolean {
  const cells = row.filter(isFilled);
  if (cells.some(isValue)) return false;
  const named = cells.filter((cell) => namedRoles(cell).length > 0);
  const known = new Set([...named, ...cells.filter((cell) => header.includes(cell))]);
  const isReshuffled = cells.some((cell) => header.includes(cell)) && known.size >= Math.max(2, 0.6 * cells.length);
  return isReshuffled || (named.length >= Math.max(2, cells.length / 6) && headerScore(cells) >= 2);
}

/** The header again, but for its first label: "Phase 2, Owner, Start" under "Phase 1, Owner, Start". */
function retitlesHeader(row: readonly string[], header: readonly string[]): boolean {
  const first = header.findIndex(isFilled);
  const others = (cells: readonly string[]): string[] =>
    cells.map((cell, at) => (at > first && !/\d/.test(cell) ? cell.trim() : ''));
  if (row[first + 1] !== header[first + 1] || row.findIndex(isFilled) !== first) return false;
  const [own, wanted] = [others(row), others(header)];
  return countFilled(wanted) > 1 && wanted.every((cell, at) => cell === (own[at] ?? ''));
}

/** In any language, a new header has words, some of them about time, where the rows above have dates and numbers. */
function headsOtherValues(
  row: readonly string[],
  above: readonly (readonly string[])[],
  header: readonly string[],
): boolean {
  if (countFilled(row) < 3 || row.some((cell) => /\d/.test(cell))) return false;
  const holdsValues = (at: number): boolean => {
    const cells = above.map((cells) => cells[at] ?? '').filter(isFilled);
    return cells.length > 1 && cells.every(isValue);
  };
  const labels = row.filter((cell, at) => /\p{L}{2}/u.test(cell) && cell !== header[at] && holdsValues(at));
  return new Set(labels).size > 1 && labels.some((cell) => cluesOf(cell).length > 0 || namedUnit(cell));
}

const LEGEND =
  /^(legend[ae]?|leyenda|colou?r (key|code)|легенда|условные обозначения|凡例|图例|圖例|범례|chu thich) ?:?$/;

/** The column of a row's only cell. */
const loneColumn = (row: readonly string[] = []): number | undefined =>
  countFilled(row) === 1 ? row.findIndex(isFilled) : undefined;

function headingOverHeader({ rows }: Sheet, headerRow: number, repeats: readonly number[]): Body['firstHeading'] {
  const column = loneColumn(rows[headerRow - 1]);
  if (column === undefined || repeats.length === 0) return undefined;
  const isAlike = repeats.every((place) => loneColumn(rows[place - 1]) === column && !rows[place - 2]?.some(isFilled));
  return isAlike ? { place: headerRow - 1, column, name: rows[headerRow - 1]![column]! } : undefined;
}

export const rowText = (row: readonly string[]): string =>
  quoted(
    row
      .filter(isFilled)
      .map((cell) => cell.trim())
      .join(' | '),
  );

export function findBody(sheet: Sheet, headerRow: number): Body {
  const { rows } = sheet;
  const header = rows[headerRow] ?? [];
  const lines = new Set(
    [header, ...(headerScore(rows[headerRow - 1] ?? []) >= 1 ? [rows[headerRow - 1]!] : [])].map(signature),
  );
  const openings = new Set([...lines].map((line) => line.split('\t', 1)[0]));
  const places: number[] = [];
  const repeats: number[] = [];
  const titled: number[] = [];
  const remarks: Remark[] = [];
  let width = header.findLastIndex(isFilled) + 1;
  for (let at = headerRow + 1; at < rows.length; at++) {
    const row = rows[at] ?? [];
    const first = row.find(isFilled);
    if (first === undefined) continue;
    if (first.length < 80 && openings.has(folded(first.trim())) && lines.has(signature(row))) {
      repeats.push(at);
      continue;
    }
    if (first !== header.find(isFilled) && retitlesHeader(row, header)) {
      repeats.push(at);
      titled.push(at);
      continue;
    }
    const followsGap = places.length > 0 && !rows[at - 1]?.some(isFilled);
    const followsTitle = places.length > 1 && loneColumn(rows[at - 1]) !== undefined;
    const above = (): (readonly string[])[] => places.slice(-ROWS_COMPARED).map((place) => rows[place]!);
    const isTable =
      (followsGap && startsAnotherTable(row, header)) ||
      ((followsGap || followsTitle) && headsOtherValues(row, above(), header));
    const isLegend = followsGap && LEGEND.test(folded(first.trim())) && !row.some((cell) => /\d/.test(cell));
    if (isTable || isLegend) {
      if (followsTitle) places.pop();
      const start = followsTitle ? at - 1 : at;
      const message = `${isTable ? 'another table' : 'a legend'} starts here and was left out: ${rowText(rows.slice(start, at + 1).flat())}.`;
      remarks.push({ kind: 'problem', row: start + 1, message });
      break;
    }
    places.push(at);
    width = Math.max(width, row.findLastIndex(isFilled) + 1);
  }
  checkLimit('cells', width * places.length);
  const actual = new Set(actualRows(sheet, places));
  if (actual.size > 0)
    remarks.push(note(`Each task has a planned row and an actual one. The ${actual.size} actual rows were left out.`));
  return {
    headers: headersAt(sheet, headerRow, width),
    places: places.filter((place) => !actual.has(place)),
    repeats,
    titled: titled.length > 0 ? [headerRow, ...titled] : [],
    actual: [...actual],
    firstHeading: headingOverHeader(sheet, headerRow, repeats),
    remarks,
  };
}
