import { readFile } from '../../files/formats';
import type { Opened } from '../../files/options';
import { checkLimit } from '../../files/limits';
import { openTaskList } from '../../files/open-task-list';
import { mergeAt, rowsFilledDown } from '../../files/sheets/layout/merges';
import { findBody, rowText } from '../../files/sheets/layout/header-and-body';
import { isFilled, type Sheet, type SheetFile } from '../../files/sheets/cells/sheet';
import { documentName } from '../../plan/name';
import type { ReadRequest, Reply, SheetPreview } from './reading';

const ROWS_SHOWN = 6;
const HEADERS_OFFERED = 60;

const reply = (message: Reply): void => postMessage(message);

/** A change of mapping starts from the cells that were read before. */
let known: { file: SheetFile; name: string; encoding: string | undefined } | undefined;

/** A header is known by its last line, which its merged cells reach from above. */
function possibleHeaders(sheet: Sheet, count: number): SheetPreview['topRows'] {
  const rows = rowsFilledDown(sheet, [...sheet.rows.slice(0, count).keys()]);
  return rows.flatMap((row, index) => {
    if (!row.some(isFilled)) return [];
    const first = mergeAt(sheet, index, row.findIndex(isFilled))?.top ?? index;
    return { index, label: `${first < index ? `Rows ${first + 1}–` : 'Row '}${index + 1}: ${rowText(row)}` };
  });
}

function previewOf({ file, mapping, doubts, question }: NonNullable<Opened['sheets']>): SheetPreview {
  const sheet = file.sheets[mapping.sheet]!;
  const { headers, places } = findBody(sheet, mapping.headerRow);
  return {
    mapping,
    headers,
    shown: [...headers.keys()].filter(
      (at) => headers[at] || mapping.uses[at] === 'task' || places.some((place) => isFilled(sheet.rows[place]?.[at])),
    ),
    doubts,
    sheetNames: file.sheets.map(({ name }) => name),
    encoding: file.encoding,
    topRows: possibleHeaders(sheet, Math.max(HEADERS_OFFERED, mapping.headerRow + 1)),
    firstRows: places
      .slice(0, ROWS_SHOWN)
      .map((place) => headers.map((_, at) => sheet.rows[place]?.[at]?.slice(0, 200) ?? '')),
    question: question && {
      ...question,
      readings: question.readings.map(({ order, date }) => ({ order, day: date.day })),
    },
  };
}

export async function importInWorker({ file, encoding, project, mapping }: ReadRequest): Promise<void> {
  checkLimit('bytes', file.size);
  const options = {
    encoding,
    project,
    rollsUpPhases: true,
    mapping,
    onProgress: (step: string, share: number) => reply({ progress: { step, share } }),
  };
  const { document, remarks, sheets, projects } =
    known && known.encoding === encoding
      ? openTaskList(known.file, known.name, options)
      : await readFile(file.name, new Uint8Array(await file.arrayBuffer()), options);
  known = sheets && { file: sheets.file, name: documentName(document), encoding };
  reply({ reading: { document, remarks, preview: sheets && previewOf(sheets), projects: projects?.names } });
}
