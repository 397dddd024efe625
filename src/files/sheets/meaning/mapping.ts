// Chooses the sheet, the header and the columns' uses, wherever the planner has not.
import { WallDate } from '../../../time/date';
import { FileError } from '../../file-error';
import { quoted } from '../../report';
import { folded, isFilled, type Sheet, type SheetFile } from '../cells/sheet';
import { findHeader } from '../layout/header-and-body';
import { isOwnExport, ownUses } from '../layout/own-export';
import { NO_HEADER, TIMELINE_LABELS, USE_LABELS, type Mapping, type Timeline, type Use } from '../layout/uses';
import { namedUnit } from '../text/durations';
import { headerWords, namedRoles } from '../text/headers';
import { periodUnitIn } from '../text/periods';
import { findRoles } from './roles';
import { sampleColumns, type Sample } from './samples';

/** Pairs of a header and what to read its column as, in the words of the preview. */
export type HeaderMap = readonly (readonly [header: string, use: string])[];

const WORTH: Readonly<Partial<Record<Use, number>>> = {
  start: 3,
  end: 3,
  due: 2,
  duration: 3,
  predecessors: 3,
  assignee: 1,
  progress: 1,
};

function useNamed(name: string): Use {
  const labelled = Object.entries(USE_LABELS).find(([use, label]) =>
    [use, label].some((each) => headerWords(each) === headerWords(name)),
  );
  const use = (labelled?.[0] as Use | undefined) ?? namedRoles(name)[0]?.role;
  if (use) return use;
  throw new FileError(
    `A column cannot be read as ${quoted(name)}. Choose one of: ${Object.values(USE_LABELS).join(', ')}.`,
  );
}

function columnNamed(name: string, headers: readonly string[]): number {
  const shown = headers.map((header, at) => header || `Column ${at + 1}`);
  const exact = shown.indexOf(name.trim());
  const at = exact >= 0 ? exact : shown.findIndex((header) => folded(header) === folded(name.trim()));
  if (at >= 0) return at;
  throw new FileError(`There is no column ${quoted(name)}. There are: ${shown.slice(0, 40).join(', ')}.`);
}

/** What a pair such as "Counted in=weeks" says of the timeline. Undefined for one that is about a column. */
function timelineIn([label, given]: HeaderMap[number]): Timeline | undefined {
  const value = given.trim();
  const is = (part: keyof Timeline): boolean => headerWords(label) === headerWords(TIMELINE_LABELS[part]);
  const refuse = (wanted: string): never => {
    throw new FileError(`${quoted(label)} takes ${wanted}, not ${quoted(value)}.`);
  };
  if (is('unit'))
    return { unit: periodUnitIn(value) ?? namedUnit(value) ?? refuse('minutes, hours, days, weeks or months') };
  if (is('start')) return { start: String(WallDate.fromIso(value)?.dateOnly ?? refuse('a date such as 2027-03-01')) };
  // A column may be headed Year too.
  if (!is('year') || !/^\d+$/.test(value)) return undefined;
  return { year: /^(19|2\d)\d\d$/.test(value) ? Number(value) : refuse('a year such as 2027') };
}

function guessUses(sheet: Sheet, headerRow: number, map: HeaderMap): { uses: Use[]; columns: readonly Sample[] } {
  const columns = sampleColumns(sheet, headerRow);
  const headers = columns.map(({ header }) => header);
  const given = new Map(map.map(([header, use]) => [columnNamed(header, headers), useNamed(use)]));
  if (isOwnExport(headers)) return { columns, uses: ownUses(headers).map((use, at) => given.get(at) ?? use) };
  // The columns of a chart hold marks at most.
  const ofChart = columns.filter(({ index, isOfChart }) => isOfChart && !given.has(index));
  for (const { index, isEmpty } of ofChart) given.set(index, isEmpty ? 'skip' : 'other');
  const uses = findRoles(columns, given);
  // Beside a list's own dates, bars of one mark only draw those again.
  const has = (use: Use): boolean => columns[uses.indexOf(use)]?.isEmpty === false;
  const marks = new Set(ofChart.flatMap(({ values }) => values.map(folded)));
  if (has('start') && (has('end') || has('duration')) && marks.size === 1)
    for (const { index } of ofChart) uses[index] = 'skip';
  return { columns, uses };
}

/** How much of a plan a sheet gives. One that is hidden serves only where no other has rows. */
function worthOf(sheet: Sheet): number {
  const { uses, columns } = guessUses(sheet, findHeader(sheet), []);
  const names = columns[uses.indexOf('task')];
  if (!names || names.isEmpty) return 0;
  const given = columns.reduce((sum, { index, isEmpty }) => sum + (isEmpty ? 0 : (WORTH[uses[index]!] ?? 0)), 0);
  const isNamed = /^tasks?(_table\d?)?$|gant|schedul|ch?ronogram|wbs/i.test(sheet.name);
  const isCharted = !uses.includes('start') && columns.some(({ isOfChart }) => isOfChart);
  const size = 1.5 * Math.log2(Math.min(new Set(names.values).size, 32));
  return (
    (sheet.isHidden ? 1 : 100) +
    given +
    (isCharted ? 5 : 0) +
    size +
    (names.rankFor('task') < 4 ? 3 : 0) +
    (isNamed ? 1.5 : 0)
  );
}

/** A later sheet must be clearly better, since a workbook's first is its main one. */
function likeliestSheet({ sheets }: SheetFile): number {
  if (sheets.length < 2) return 0;
  const worths = sheets.map(worthOf);
  return worths.findIndex((worth) => worth >= Math.max(...worths) - 1);
}

/** The likeliest reading of a workbook, given whatever the planner has already chosen. */
export function guessMapping(file: SheetFile, chosen: Partial<Mapping> = {}, map: HeaderMap = []): Mapping {
  const index = chosen.sheet ?? likeliestSheet(file);
  const sheet = file.sheets[index];
  if (!sheet || !file.sheets.some(({ rows }) => rows.some((row) => row.some(isFilled))))
    throw new FileError('The file is empty.');
  const headerRow = Math.max(chosen.headerRow ?? findHeader(sheet), NO_HEADER);
  const uses =
    chosen.uses ??
    guessUses(
      sheet,
      headerRow,
      map.filter((pair) => !timelineIn(pair)),
    ).uses;
  const timeline = map.reduce<Timeline>((parts, pair) => ({ ...parts, ...timelineIn(pair) }), chosen.timeline ?? {});
  return { sheet: index, headerRow, uses, dateOrder: chosen.dateOrder, timeline };
}
