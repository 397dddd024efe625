// Writes the parts of an Excel workbook (ECMA-376). Rows are packed as they come, so a sheet is never held whole.
// The libraries that run in a browser build all cells first, which takes several times the time and memory.
import { zipTexts } from './zip';

/** A number may have a format, such as `yyyy-mm-dd`. So may text: `@` keeps it text when someone edits it. */
export type Cell = null | string | number | boolean | { readonly value: string | number; readonly format: string };

export interface ArchiveSheet {
  readonly name: string;
  /** They are bold, and stay in view. Widths are in characters. */
  readonly headings: readonly { readonly name: string; readonly width: number }[];
  readonly rows: Iterable<readonly Cell[]>;
}

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
/** Cell styles go by their place: plain, bold, and then one for each format. */
const STYLE = { bold: 1, firstFormat: 2 };
/** Lower numbers stand for Excel's own formats. */
const FIRST_FORMAT_ID = 164;

const ENTITIES = new Map(Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }));
/** What XML cannot hold is written as `_x0007_`, and so is the underscore of a text that already looks like that. */
const escaped = (text: string): string =>
  text.replace(
    // oxlint-disable-next-line no-control-regex
    /[&<>"\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\dA-Fa-f]{4}_)/g,
    (sign) => ENTITIES.get(sign) ?? `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

const columnLetters = (column: number): string =>
  (column < 26 ? '' : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

function placeIn(places: Map<string, number>, text: string): number {
  const place = places.get(text);
  return place ?? places.set(text, places.size).size - 1;
}

/** The texts and formats that the sheets share. A cell holds only the place of each. */
class SharedParts {
  private readonly texts = new Map<string, number>();
  private readonly formats = new Map<string, number>();

  cell(address: string, cell: Cell, style = 0): string {
    if (cell === null) return '';
    if (typeof cell === 'object')
      return this.cell(address, cell.value, STYLE.firstFormat + placeIn(this.formats, cell.format));
    const opening = style === 0 ? `<c r="${address}"` : `<c r="${address}" s="${style}"`;
    if (typeof cell === 'string') return `${opening} t="s"><v>${placeIn(this.texts, cell)}</v></c>`;
    return typeof cell === 'boolean' ? `${opening} t="b"><v>${Number(cell)}</v></c>` : `${opening}><v>${cell}</v></c>`;
  }

  *textsPart(): Generator<string> {
    yield `<sst ${MAIN}>`;
    for (const text of this.texts.keys()) yield `<si><t xml:space="preserve">${escaped(text)}</t></si>`;
    yield '</sst>';
  }

  *stylesPart(): Generator<string> {
    const formats = [...this.formats.keys()];
    const list = (name: string, items: readonly string[]): string =>
      items.length === 0 ? '' : `<${name} count="${items.length}">${items.join('')}</${name}>`;
    const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
    const fill = (pattern: string): string => `<fill><patternFill patternType="${pattern}"/></fill>`;
    const style = (format: number, font: number, more = ''): string =>
      `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0"${more}/>`;
    const codes = formats.map(
      (code, at) => `<numFmt numFmtId="${FIRST_FORMAT_ID + at}" formatCode="${escaped(code)}"/>`,
    );
    const formatted = formats.map((_, at) => style(FIRST_FORMAT_ID + at, 0, ' xfId="0" applyNumberFormat="1"'));
    yield* [
      `<styleSheet ${MAIN}>`,
      list('numFmts', codes),
      list('fonts', [font(''), font('<b/>')]),
      list('fills', [fill('none'), fill('gray125')]),
      list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
      list('cellStyleXfs', [style(0, 0)]),
      list('cellXfs', [style(0, 0, ' xfId="0"'), style(0, 1, ' xfId="0" applyFont="1"'), ...formatted]),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      '</styleSheet>',
    ];
  }
}

function* sheetPart({ headings, rows }: ArchiveSheet, shared: SharedParts): Generator<string> {
  const letters = headings.map((_, column) => columnLetters(column));
  let number = 0;
  const row = (cells: readonly Cell[], style?: number): string => {
    const line = String(++number);
    let text = `<row r="${line}">`;
    for (const [column, cell] of cells.entries()) text += shared.cell(letters[column] + line, cell, style);
    return `${text}</row>`;
  };
  const widths = headings.map(
    ({ width }, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  yield `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">`;
  yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  if (widths.length > 0) yield `<cols>${widths.join('')}</cols>`;
  const names = headings.map(({ name }) => name);
  yield `<sheetData>${row(names, STYLE.bold)}`;
  for (const cells of rows) yield row(cells);
  yield '</sheetData></worksheet>';
}

/** Its kind, and its path under `xl/`. */
type Part = readonly [kind: string, path: string];

function relationsPart(parts: readonly Part[]): string[] {
  return [
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`,
    ...parts.map(
      ([kind, path], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
    ),
    '</Relationships>',
  ];
}

function typesPart(parts: readonly Part[]): string[] {
  const typeOf = (kind: string): string => `application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml`;
  return [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...parts.map(([kind, path]) => `<Override PartName="/xl/${path}" ContentType="${typeOf(kind)}"/>`),
    '</Types>',
  ];
}

function workbookPart(sheets: readonly ArchiveSheet[]): string[] {
  return [
    `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>`,
    ...sheets.map(({ name }, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`),
    '</sheets></workbook>',
  ];
}

function* declared(pieces: Iterable<string>): Generator<string> {
  yield DECLARATION;
  yield* pieces;
}

export function writeArchive(sheets: readonly ArchiveSheet[]): Promise<Uint8Array> {
  const shared = new SharedParts();
  const ofSheets = sheets.map((_, at): Part => ['worksheet', `worksheets/sheet${at + 1}.xml`]);
  const parts: Part[] = [...ofSheets, ['styles', 'styles.xml'], ['sharedStrings', 'sharedStrings.xml']];
  // The shared parts come last, as they are known only once the sheets have been written.
  const files: (readonly [string, Iterable<string>])[] = [
    ['[Content_Types].xml', typesPart([['sheet.main', 'workbook.xml'], ...parts])],
    ['_rels/.rels', relationsPart([['officeDocument', 'xl/workbook.xml']])],
    ['xl/workbook.xml', workbookPart(sheets)],
    ['xl/_rels/workbook.xml.rels', relationsPart(parts)],
    ...ofSheets.map(([, path], at) => [`xl/${path}`, sheetPart(sheets[at]!, shared)] as const),
    ['xl/styles.xml', shared.stylesPart()],
    ['xl/sharedStrings.xml', shared.textsPart()],
  ];
  return zipTexts(files.map(([path, pieces]) => [path, declared(pieces)]));
}
