import { checkLimit, LIMITS } from '../../limits';
import { checkScanned, looksWhite, SheetDetails, unlessPlain, type CellStyle } from './sheet-details';
import { attribute, elements } from './xml-tags';

const TABLE_TAG =
  /<(\/?)\w+:(table|table-row-group|table-row|table-column|(?:covered-)?table-cell)(?=[\s/>])([^<>]*)>/g;
const POINTS: Record<string, number> = { pt: 1, in: 72, cm: 28.35, mm: 2.835 };
const POINTS_PER_INDENT = 10;
/** A row that is repeated more often than this only fills the sheet to its end. */
const MOST_REPEATS = 1000;

const nameOf = attribute('name');
const styleOf = attribute('style-name');
const columnStyleOf = attribute('default-cell-style-name');
const columnRepeatsOf = attribute('number-columns-repeated');
const rowRepeatsOf = attribute('number-rows-repeated');
const formulaOf = attribute('formula');
const valueTypeOf = attribute('value-type');
const isHidden = (tag: string): boolean => /:visibility="(collapse|filter)"/.test(tag);

function readStyle(xml: string): CellStyle | undefined {
  const [, length = 0, unit = ''] = /margin-left="([\d.]+)(\w+)"/.exec(xml) ?? [];
  const points = Number(length) * (POINTS[unit] ?? 0);
  const fill = /:background-color="(#\w+)"/.exec(xml)?.[1];
  return unlessPlain({
    indent: points > 0 ? Math.max(1, Math.round(points / POINTS_PER_INDENT)) : 0,
    isBold: xml.includes(':font-weight="bold"'),
    fill: fill && !looksWhite(fill) ? fill : undefined,
  });
}

function count(text = '1'): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error('a count of cells is not a number');
  return Number(text);
}

/** One entry for each sheet of an OpenDocument file's `content.xml`. */
export function scanOds(xml: string): SheetDetails[] {
  if (!/<\/\w+:document-content>/.test(xml.slice(-1000))) throw new Error('it is cut short');
  const styleTexts = elements(xml.slice(0, xml.search(/<\w+:body>/)), 'style');
  const styles = new Map(styleTexts.map((style) => [nameOf(style), readStyle(style)]));
  const hiddenStyles = new Set(styleTexts.filter((style) => style.includes('table:display="false"')).map(nameOf));
  const sheets: SheetDetails[] = [];
  let details = new SheetDetails();
  let columnStyles: (string | undefined)[] = [];
  let level = 0;
  let row = 0;
  let nextRow = 0;
  let column = 0;
  let width = 0;
  let repeated = 0;

  const openTable = (tag: string): void => {
    details = new SheetDetails();
    details.isHidden = hiddenStyles.has(styleOf(tag) ?? '');
    sheets.push(details);
    columnStyles = [];
    nextRow = 0;
    width = 0;
  };
  const openColumn = (tag: string): void => {
    const end = Math.min(columnStyles.length + count(columnRepeatsOf(tag)), LIMITS.columns.most);
    if (isHidden(tag)) details.hideColumns(columnStyles.length, end - 1);
    while (columnStyles.length < end) columnStyles.push(columnStyleOf(tag));
  };
  const openRow = (tag: string): void => {
    row = nextRow;
    nextRow += count(rowRepeatsOf(tag));
    column = 0;
    for (let at = row; at < nextRow && nextRow - row <= MOST_REPEATS; at++) {
      if (isHidden(tag)) details.hiddenRows.add(at);
      if (level > 0) details.levels.set(at, level);
    }
  };
  const openCell = (tag: string): void => {
    const first = column;
    column += count(columnRepeatsOf(tag));
    if (!tag.endsWith('/')) {
      width = Math.max(width, column);
      checkScanned(nextRow, width);
      // The library makes an object for each repeat, so a few bytes could ask for millions.
      checkLimit('repeatedCells', (repeated += (nextRow - row) * (column - first) - 1));
    }
    const formula = valueTypeOf(tag) === undefined && tag.endsWith('/') ? formulaOf(tag) : undefined;
    if (formula) details.unsaved.push({ row, column: first, formula: formula.replace(/^\w*:?=/, '') });
    if (column - first > MOST_REPEATS / 2) return;
    for (let at = first; at < column; at++)
      details.setStyle(row, at, styles.get(styleOf(tag) ?? columnStyles[at] ?? ''));
  };

  for (const [, closes, kind, tag = ''] of xml.matchAll(TABLE_TAG)) {
    if (kind === 'table-row-group') level += closes ? -1 : 1;
    else if (closes) continue;
    else if (kind === 'table-column') openColumn(tag);
    else if (kind === 'table-row') openRow(tag);
    else if (kind !== 'table') openCell(tag);
    else if (!tag.endsWith('/')) openTable(tag);
  }
  return sheets;
}
