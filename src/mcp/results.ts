// What an assistant is told of an answer or a write.
import type { Answer } from '../ai/questions/declaration';
import type { Edit } from '../plan/edits/edit';
import { runEdits, titleOf } from '../plan/edits/run';
import { verdictOf } from '../plan/outlook/verdict';
import { Preview } from '../plan/preview';
import type { Difference, Span } from '../plan/preview';
import type { Workbook } from '../tables/workbook';
import type { Result } from './declaration';

const MOST_LISTED = 100;

/** A list under a name, if it has anything. Where it is cut short, `NAMELeftOut` says by how many. */
function listAs<T>(name: string, items: readonly T[], spell: (item: T) => unknown, most = MOST_LISTED): Result {
  return {
    ...(items.length > 0 && { [name]: items.slice(0, most).map(spell) }),
    ...(items.length > most && { [`${name}LeftOut`]: items.length - most }),
  };
}

const spanOf = ({ start, end }: Span): Result => ({ start: start?.toString() ?? null, end: end?.toString() ?? null });

function differenceResult({ others, cells, moved }: Difference, book: Workbook): Result {
  return {
    ...listAs('changed', others, (phrase) => phrase),
    ...listAs('cells', cells, ({ table, row, rowName, columnName, before, after }) => {
      return { table: book.table(table)?.name, id: row, row: rowName, column: columnName, before, after };
    }),
    ...listAs('moved', moved, ({ id, name, before, after }) => {
      return { id, task: name, before: spanOf(before), after: spanOf(after) };
    }),
  };
}

export function answerResult({ text, value, working, lines = [], proposal }: Answer): Result {
  return {
    text,
    ...(value !== undefined && { value }),
    ...(working !== undefined && { working }),
    ...listAs('lines', lines, ({ label, text: said, row }) => {
      return { label, text: said, ...(row && { table: row.table.name, id: row.id }) };
    }),
    ...(proposal && differenceResult(proposal.preview.difference, proposal.preview.book)),
  };
}

export function verdictResult(book: Workbook): Result {
  const { kind, text } = verdictOf(book);
  return { kind, text };
}

/** Tries the edits and takes them back. Throws an `InputError` where they are refused. */
export function writeResult(edits: readonly Edit[], book: Workbook): Result & { readonly isChanged: boolean } {
  const title = titleOf(book, edits);
  const before = verdictResult(book);
  const { changes, difference } = new Preview(book, title, () => runEdits(book, edits));
  if (changes.length === 0) {
    const text = 'The plan is that way already, so nothing changed.';
    return { isChanged: false, text, verdict: { before, after: before } };
  }
  const firstNewIds = new Map(book.tables.map(({ key, nextRowId }) => [key, nextRowId]));
  return book.trial(() => {
    const { notices } = book.separately(() => runEdits(book, edits));
    // A new name in a lookup adds a row too, which no edit names.
    const added = book.tables.flatMap(({ key, rows }) => rows.filter(({ id }) => id >= (firstNewIds.get(key) ?? 0)));
    const sentences = [`Saved: ${title}.`, ...notices, difference.verdict.text.replace(/[^.]$/, '$&.')];
    return {
      isChanged: true,
      text: sentences.join(' ').trim(),
      verdict: { before, after: verdictResult(book) },
      ...listAs('added', added, ({ table, id, label }) => ({ table: table.name, id, name: label }), Infinity),
      ...differenceResult(difference, book),
    };
  });
}
