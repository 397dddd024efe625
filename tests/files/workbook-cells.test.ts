import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { FileError } from '../../src/files/file-error';
import { readWorkbook } from '../../src/files/sheets/cells/workbook';
import { openSheet } from './open-sheet';
import { archive, GARDEN, number, row, STYLE, text, xlsx, xlsxParts } from './workbooks';

const sheetsOf = (contents) => readWorkbook(Buffer.from(contents)).sheets;
const sheetOf = (rows, options?) => sheetsOf(xlsx([{ rows }], options))[0];

function xls(bookType: 'biff8' | 'biff5' = 'biff8') {
  const sheet = utils.aoa_to_sheet([
    ['Task', 'Start', 'Done'],
    ['Bêche', { t: 'n', v: 46447, z: 'd mmm' }, { t: 'n', v: 0.5, z: '0%' }],
  ]);
  return write(utils.book_new(sheet, 'Tasks'), { type: 'buffer', bookType });
}

const odsParts = (tables) => ({
  mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
  'META-INF/manifest.xml': '<manifest:manifest></manifest:manifest>',
  'content.xml': `<office:document-content><office:automatic-styles>
    <number:text-style style:name="N1"><style:map style:condition="value()&gt;0" style:apply-style-name="N2"/></number:text-style>
    <style:style style:name="unseen"><style:table-properties table:display="false"/></style:style>
    <style:style style:name="sub"><style:table-cell-properties fo:background-color="#ffcc00"/>
      <style:paragraph-properties fo:margin-left="0.278in"/><style:text-properties fo:font-weight="bold"/></style:style>
    </office:automatic-styles><office:body><office:spreadsheet>${tables}</office:spreadsheet></office:body></office:document-content>`,
});
const odsCell = (type, shown, more = '') =>
  `<table:table-cell office:value-type="${type}" ${more}><text:p>${shown}</text:p></table:table-cell>`;
const ODS =
  odsParts(`<table:table table:name="Tasks"><table:table-column/><table:table-column table:visibility="collapse"/>
  <table:table-row>${odsCell('string', 'Bêche', 'table:style-name="sub"')}${odsCell('date', '1 Mar', 'office:date-value="2027-03-01"')}
    ${odsCell('percentage', '7 %', 'office:value="0.07"')}${odsCell('time', '36:00', 'office:time-value="PT36H00M00S"')}</table:table-row>
  <table:table-row-group><table:table-row table:visibility="filter">${odsCell('string', 'Sow')}<table:table-cell table:formula="of:=1+2"/></table:table-row></table:table-row-group>
  <table:table-row table:number-rows-repeated="5000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>
  </table:table><table:table table:name="Lists" table:style-name="unseen"><table:table-row>${odsCell('string', 'Ana')}</table:table-row></table:table>
  <table:database-ranges><table:database-range table:target-range-address="Tasks.A1:Tasks.D2" table:display-filter-buttons="true"/></table:database-ranges>`);

const EXCEL_2003 = `<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style></Styles><Worksheet ss:Name="Tasks"><Table>
<Row><Cell><Data ss:Type="String">Task</Data></Cell><Cell ss:Index="3"><Data ss:Type="String">Start</Data></Cell></Row>
<Row ss:Hidden="1"><Cell><Data ss:Type="String">Bêche 掘る</Data></Cell><Cell ss:StyleID="p"><Data ss:Type="Number">0.5</Data></Cell>
<Cell><Data ss:Type="DateTime">2027-03-01T00:00:00.000</Data></Cell></Row>
<Row><Cell><Data ss:Type="String">Sow</Data></Cell><Cell ss:Formula="=1+2"/></Row></Table></Worksheet></Workbook>`;

const PAGE = `<meta charset="utf-8"><style>td { color: red }</style><TABLE><TR><TH>Task<TH>Start<TH>Notes
<tr><td ROWSPAN=2><a href="#">B&ecirc;che</a> &#25496;る</td><td>01/03/2027</td><td><table><tr><td>a</td><td>b</td></tr></table></td></tr>
<tr><td>007</td><td>x &lt; y<br>z</td></tr></TABLE>`;

describe('XLSX', () => {
  test('gives its values, and what it hides, merges and marks', () => {
    const [sheet, lists] = sheetsOf(xlsx(GARDEN));
    expect(sheet.rows.slice(1)).toEqual([
      ['掘る', '2027-03-01', '36:00', '7%', ''],
      ['Old', '#DIV/0!', '', '', ''],
      ['Sow & water', '2027-03-02T09:00', 'both', '', ''],
    ]);
    expect(sheet).toMatchObject({
      isHidden: false,
      hiddenRows: new Set([2]),
      hiddenColumns: new Set([4]),
      merges: [{ top: 3, left: 2, bottom: 3, right: 3 }],
    });
    expect([0, 1, 2, 3].map((at) => sheet.indentAt(at, 0))).toEqual([0, 2, 0, 0]);
    expect([0, 1, 2, 3].map(sheet.groupLevelAt)).toEqual([0, 0, 0, 1]);
    expect([sheet.isBold(0, 0), sheet.isBold(1, 0), lists.isHidden]).toEqual([true, false, true]);
    expect([sheet.fillAt(2, 2), sheet.fillAt(2, 0)]).toEqual([expect.stringContaining('FFCC00'), undefined]);
  });

  test('that counts from 1904 moves its dates, and not its hours', () => {
    const rows = [row(number(44985, STYLE.date), number(400, STYLE.hours), number(-0.5, STYLE.hours))];
    expect(sheetOf(rows, { first: '<workbookPr date1904="1"/>' }).rows).toEqual([['2027-03-01', '9600:00', '-12:00']]);
  });

  test('gives days for a small number in a date’s format', () => {
    expect(sheetOf([row(number(5, STYLE.date))]).rows).toEqual([['5']]);
  });

  test('has no fill where its own palette makes the colour all but white', () => {
    const sheet = sheetOf([row(number(1, STYLE.offWhite), number(1, STYLE.heading))]);
    expect([sheet.fillAt(0, 0), sheet.fillAt(0, 1)]).toEqual([undefined, expect.any(String)]);
  });

  test('leaves out a chart, and counts an empty row that has no number', () => {
    const sheets = sheetsOf(xlsx([{ name: 'Chart' }, { rows: [row(text('A')), '<row/>', row(text('B'))] }]));
    expect(sheets.map(({ name, rows }) => [name, rows])).toEqual([['Tasks', [['A'], [''], ['B']]]]);
  });

  test('never gives 0 for a formula that was not calculated', () => {
    const cells = ['<c><f>1+2</f></c>', '<c><f>2+3</f><v/></c>', '<c t="str"><f>""</f><v></v></c>'];
    const sheet = sheetOf([row(...cells, '<c><f>1-1</f><v>0</v></c>')]);
    expect(sheet.rows).toEqual([['', '', '', '0']]);
    expect(sheet.unsaved.map(({ column, formula }) => `${column}: ${formula}`)).toEqual(['0: 1+2', '1: 2+3']);
    const awaiting = sheetOf([row('<c><f>1+2</f><v>0</v></c>')], { last: '<calcPr fullCalcOnLoad="1"/>' });
    expect([awaiting.rows, awaiting.unsaved]).toEqual([[['']], [{ row: 0, column: 0, formula: '1+2' }]]);
  });

  test('opens though a link or a width covers the whole sheet', () => {
    const before = '<cols><col min="2" max="2000000000" hidden="1"/></cols>';
    const after = '<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>';
    expect(sheetsOf(xlsx([{ before, rows: [row(text('A'))], after }]))[0].rows).toEqual([['A']]);
  });
});

test('XLS is read, with a doubt only where it is too old for Unicode', () => {
  const { sheets, remarks } = readWorkbook(xls());
  expect([sheets[0].rows[1], remarks]).toEqual([['Bêche', '2027-03-01', '50%'], []]);
  expect(readWorkbook(xls('biff5')).remarks[0].message).toContain('Excel 95');
});

test('ODS gives its values, and what it hides and marks', () => {
  const printed = vi.spyOn(console, 'error');
  const [sheet, lists] = sheetsOf(archive(ODS));
  expect(sheet.rows).toEqual([
    ['Bêche', '2027-03-01', '7%', '36:00'],
    ['Sow', '', '', ''],
  ]);
  expect(sheet).toMatchObject({ hiddenRows: new Set([1]), hiddenColumns: new Set([1]) });
  expect(sheet.unsaved).toEqual([{ row: 1, column: 1, formula: '1+2' }]);
  expect([sheet.indentAt(0, 0), sheet.groupLevelAt(1), sheet.isBold(0, 0)]).toEqual([2, 1, true]);
  expect([sheet.fillAt(0, 0), lists.isHidden]).toEqual(['#ffcc00', true]);
  expect(printed).not.toHaveBeenCalled();
});

test('the XML of Excel 2003 is read', () => {
  const [{ rows, hiddenRows, unsaved }] = sheetsOf(EXCEL_2003);
  expect(rows.map((cells) => cells.join('|'))).toEqual(['Task||Start', 'Bêche 掘る|50%|2027-03-01', 'Sow||']);
  expect([hiddenRows, unsaved]).toEqual([new Set([1]), [{ row: 2, column: 1, formula: '1+2' }]]);
});

test('a table of HTML keeps its texts as they are', () => {
  expect(sheetsOf(PAGE).at(-1).rows).toEqual([
    ['Task', 'Start', 'Notes'],
    ['Bêche 掘る', '01/03/2027', 'a b'],
    ['', '007', 'x < y\nz'],
  ]);
});

test.each([[xls()], [EXCEL_2003], [PAGE], ['Task,Days\nDig,2']])('each opens as Plan.xls (%#)', async (contents) => {
  expect((await openSheet(contents, {}, 'Plan.xls')).column('Task').length).toBeGreaterThan(0);
});

test('a few bytes that ask for millions of cells are refused', () => {
  const cell = odsCell('string', 'x', 'table:number-columns-repeated="40"');
  const table = `<table:table><table:table-row table:number-rows-repeated="1000000">${cell}</table:table-row></table:table>`;
  expect(() => sheetsOf(archive(odsParts(table)))).toThrow('the limit is 5,000,000 repeated cells');
  expect(() => sheetsOf(EXCEL_2003.replace('Index="3"', 'Index="900000000"'))).toThrow('too large');
  expect(() => sheetsOf(PAGE.replace('ROWSPAN=2', 'colspan=900000'))).toThrow('too large');
});

describe('a row that is filled far to the right', () => {
  const far = (at) => `<row><c r="A${at}"><v>1</v></c><c r="XFD${at}"><v>1</v></c></row>`;
  const near = [row(text('Task'), text('Days')), row(text('Dig'), number(2))];
  const odsRow = (repeats) =>
    `<table:table-row>${odsCell('string', 'x', `table:number-columns-repeated="${repeats}"`)}</table:table-row>`;

  test.each([
    ['XLSX', xlsx([{ rows: [...near, far(3)] }])],
    ['ODS', archive(odsParts(`<table:table table:name="Tasks">${[2, 2, 16_384].map(odsRow).join('')}</table:table>`))],
  ])('is cut to the width of the others in %s, and reported', async (_, contents) => {
    expect(sheetsOf(contents)[0].rows.map(({ length }) => length)).toEqual([2, 2, 2]);
    expect((await openSheet(contents, {}, 'Plan.xlsx')).report.join()).toContain(
      'Row 3: it runs past the limit of 2,000 columns in the sheet "Tasks". Its cells after column 2',
    );
  });

  test('is named in the refusal, where it is no stray', () => {
    expect(() => sheetOf([...near, far(3), far(4)])).toThrow(
      'Row 3 of the sheet "Tasks" is too wide: the limit is 2,000 columns',
    );
  });
});

describe('damage gives a grid of text or a FileError', () => {
  const runs = { seed: 16, numRuns: 150 * Number(process.env.RUNS ?? 1) };
  const change = fc.tuple(fc.nat(100_000), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 34, 57, 60, 255)));
  const damage = fc.record({ changes: fc.array(change, { minLength: 1, maxLength: 6 }), cut: fc.nat(9) });
  function damaged(contents, { changes, cut }) {
    const bytes = Buffer.from(contents);
    for (const [at, value] of changes) bytes[2 + (at % (bytes.length - 2))] = value;
    return cut === 0 ? bytes.subarray(0, changes[0][0] % bytes.length) : bytes;
  }

  test.each([
    ['XLSX', xlsx(GARDEN)],
    ['the XML in XLSX', archive(xlsxParts(GARDEN), 0)],
    ['ODS', archive(ODS, 0)],
    ['XLS', xls()],
    ['Excel 2003', EXCEL_2003],
    ['HTML', PAGE],
  ])('%s', (_, contents) => {
    const check = (how) => {
      const bytes = damaged(contents, how);
      let cells = [];
      try {
        cells = sheetsOf(bytes).flatMap(({ rows }) => rows.slice(0, 100).flat());
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
      }
      expect(cells.every((cell) => typeof cell === 'string')).toBe(true);
    };
    fc.assert(fc.property(damage, check), runs);
  });

  test('a sheet that is cut short or missing is never passed over', () => {
    const { 'xl/worksheets/sheet1.xml': sheet, ...others } = xlsxParts(GARDEN) as Record<string, string>;
    expect(() => sheetsOf(archive(others))).toThrow('a sheet is missing');
    expect(() => sheetsOf(archive({ ...others, 'xl/worksheets/sheet1.xml': sheet.slice(0, 600) }))).toThrow(
      'cut short',
    );
  });
});
