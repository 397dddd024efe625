import { readFile } from '../../src/files/formats';
import { checkDocument } from '../../src/files/plan-file-check';
import { describeRemark } from '../../src/files/report';
import { settingsOf } from '../../src/plan/scheduling/settings';
import { openDocument } from '../../src/plan/template';
import { WallDate } from '../../src/time/date';
import { cells, TODAY } from '../plans';

/** Opens a file's contents. Lines of literal text may be indented by four spaces after a first, empty line. */
export async function openSheet(contents, options = {}, name = 'List.csv') {
  const text =
    typeof contents === 'string' && contents.startsWith('\n') ? contents.slice(1).replace(/^ {4}/gm, '') : contents;
  const today = WallDate.fromIso(TODAY);
  const opened = await readFile(name, Buffer.from(text), { today, ...options });
  const book = openDocument(checkDocument(opened.document), { clock: () => today });
  return {
    book,
    document: opened.document,
    mode: settingsOf(book).mode,
    question: opened.sheets?.question,
    report: opened.remarks.map(describeRemark),
    column: (column, table?) => cells(book, column, table),
    days: (column) => cells(book, column).map((date) => date?.slice(0, 10) ?? null),
    spec: (column) => book.requireTable('Tasks').requireColumn(column).spec,
  };
}
