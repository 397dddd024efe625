import { utils } from '@e965/xlsx';
import { strFromU8, strToU8 } from 'fflate';
import { checkLimit } from '../../limits';
import { checkScanned, looksWhite, SheetDetails, unlessPlain, type CellStyle } from './sheet-details';
import { attribute, elements, inside, isOn, tags } from './xml-tags';

/** The tag of a row or a cell, and for a cell with a formula, that and its value. */
const ROW_OR_CELL =
  /<(?:\w+:)?(row|c)(?=[\s/>])([^<>]*)>(?:\s*(<(?:\w+:)?f)(?=[\s/>])[^<>]*>(?:[^<]*<\/(?:\w+:)?f>)?(?:\s*<(?:\w+:)?v(?=[\s/>])[^<>]*>([^<]*))?)?/g;
const USUAL_WHITE = /theme="0"|indexed="(1|9|64|65)"/;

const addressOf = attribute('r');
const styleOf = attribute('s');
const typeOf = attribute('t');
const levelOf = attribute('outlineLevel');
const hiddenOf = attribute('hidden');
const numberIn = (tag: string, name: string): number => Number(attribute(name)(tag) ?? 0);

/** The built-in date formats of Chinese, Japanese, Korean and Thai editions of Excel. */
const isAsianDate = (id: number): boolean => (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);

/** `palette` has the workbook's own colours, which take the place of the usual numbered ones. */
function solidColour(fill: string, palette: readonly string[]): string | undefined {
  const [colour = ''] = tags(fill, 'fgColor');
  const rgb = attribute('rgb')(colour) ?? attribute('rgb')(palette[Number(attribute('indexed')(colour))] ?? '');
  const isWhite = (rgb ? looksWhite(rgb) : USUAL_WHITE.test(colour)) && numberIn(colour, 'tint') >= 0;
  if (attribute('patternType')(fill) !== 'solid' || isWhite) return undefined;
  return colour.match(/\w+="[^"]*"/g)?.join(' ');
}

function readStyles(xml: string): (CellStyle | undefined)[] {
  const bolds = elements(inside(xml, 'fonts'), 'font').map((font) =>
    tags(font, 'b').some((tag) => isOn(attribute('val')(tag) ?? '1')),
  );
  const palette = tags(inside(xml, 'indexedColors'), 'rgbColor');
  const fills = elements(inside(xml, 'fills'), 'fill').map((fill) => solidColour(fill, palette));
  const ownFormats = new Set(tags(xml, 'numFmt').map((tag) => numberIn(tag, 'numFmtId')));
  return elements(inside(xml, 'cellXfs'), 'xf').map((style) => {
    const format = numberIn(style, 'numFmtId');
    return unlessPlain({
      indent: numberIn(style, 'indent'),
      isBold: bolds[numberIn(style, 'fontId')],
      fill: fills[numberIn(style, 'fillId')],
      format: isAsianDate(format) && !ownFormats.has(format) ? 'yyyy-mm-dd' : undefined,
    });
  });
}

function scanSheet(xml: string, styles: readonly (CellStyle | undefined)[], awaitsCalculation: boolean): SheetDetails {
  if (/<(\w+:)?worksheet[\s>]/.test(xml) && !/<\/(\w+:)?worksheet>/.test(xml.slice(-1000)))
    throw new Error('a sheet is cut short');
  const details = new SheetDetails();
  for (const tag of tags(inside(xml.slice(0, 1_000_000), 'cols'), 'col'))
    if (isOn(hiddenOf(tag))) details.hideColumns(numberIn(tag, 'min') - 1, numberIn(tag, 'max') - 1);
  const zeros: SheetDetails['unsaved'] = [];
  let hasResults = !awaitsCalculation;
  let row = -1;
  let column = -1;
  let height = 0;
  let width = 0;
  for (const [, kind, tag = '', formula, value] of xml.matchAll(ROW_OR_CELL)) {
    const address = addressOf(tag);
    if (kind === 'row') {
      row = address === undefined ? row + 1 : Number(address) - 1;
      column = -1;
      if (!(row >= 0)) throw new Error('a row has no proper number');
      checkLimit('rows', row + 1);
      if (isOn(hiddenOf(tag))) details.hiddenRows.add(row);
      if (Number(levelOf(tag)) > 0) details.levels.set(row, Number(levelOf(tag)));
      continue;
    }
    if (address === undefined) column++;
    else ({ r: row, c: column } = utils.decode_cell(address));
    if (row < 0 || column < 0) throw new Error('a cell has no proper address');
    details.setStyle(row, column, styles[Number(styleOf(tag) ?? 0)]);
    if (tag.endsWith('/')) continue;
    height = Math.max(height, row + 1);
    width = Math.max(width, column + 1);
    if (!formula || typeOf(tag) === 'inlineStr') continue;
    if (value === undefined || (value.trim() === '' && typeOf(tag) !== 'str')) details.unsaved.push({ row, column });
    else if (value !== '0') hasResults = true;
    else if (!hasResults) zeros.push({ row, column });
  }
  checkScanned(height, width);
  // Some programs save 0 for every formula, and ask the spreadsheet to calculate when it opens the file.
  if (!hasResults) for (const place of zeros) details.unsaved.push(place);
  return details;
}

/** The library makes a cell for each that a hyperlink covers, and does not count an empty row with no number. */
const TROUBLE = /<(?:\w+:)?hyperlink\s[^<>]*>|<((?:\w+:)?row)(?![^<>]*\sr=)(\s[^<>]*)?\/>/g;
const withoutTrouble = (xml: string): string =>
  xml.replace(TROUBLE, (_, row?: string, rest: string = '') => (row ? `<${row}${rest}></${row}>` : ''));

/** One entry for each sheet, in order, and none for a chart. Leaves in `parts` only what is safe for the library. */
export function scanXlsx(parts: Record<string, Uint8Array>): (SheetDetails | undefined)[] {
  const text = (path: string): string => strFromU8(parts[path] ?? new Uint8Array());
  const workbook = text('xl/workbook.xml');
  const styles = readStyles(text('xl/styles.xml'));
  const awaitsCalculation = isOn(attribute('fullCalcOnLoad')(workbook));
  const relations = new Map(
    tags(text('xl/_rels/workbook.xml.rels'), 'Relationship').map((tag) => [attribute('Id')(tag), tag]),
  );
  // These lead to comments and drawings.
  for (const path of Object.keys(parts)) if (path.includes('sheets/_rels/')) delete parts[path];
  return elements(inside(workbook, 'sheets'), 'sheet').map((tag) => {
    const relation = relations.get(attribute('id')(tag)) ?? '';
    if (/\/(chart|dialog|xlMacro|xlIntlMacro)sheet["']/.test(relation) || attribute('id')(tag) === '') return undefined;
    const target = attribute('Target')(relation) ?? '';
    const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
    if (!parts[path]) throw new Error('a sheet is missing');
    const xml = text(path);
    const safe = withoutTrouble(xml);
    if (safe !== xml) parts[path] = strToU8(safe);
    return scanSheet(xml, styles, awaitsCalculation);
  });
}
