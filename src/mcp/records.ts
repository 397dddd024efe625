// What a plan holds outside its cells, and an assistant must read before it edits that.
import { ROW_CHOICE, TABLE } from '../ai/fields';
import { Finder } from '../ai/names/finder';
import { allNotes } from '../plan/notes';
import { namedCalendars } from '../plan/scheduling/calendars';
import { readingTool } from './declaration';

export const NOTES = readingTool({
  help: 'Lists the notes on some rows of a table, with their authors and replies.',
  fields: { table: TABLE, ...ROW_CHOICE },
  read({ table, ...choice }, book) {
    const finder = new Finder(book);
    const rows = new Set(finder.rows(finder.table(table), choice));
    const notes = allNotes(book).filter(({ row }) => rows.has(row));
    return { notes: notes.map(({ row, column, note }) => ({ id: row.id, row: row.label, column: column.name, note })) };
  },
});

export const CALENDARS = readingTool({
  help: 'Lists the working calendars, the plan’s own first. A week is seven lists of shifts, Sunday first, in minutes from midnight. Exceptions are days off, unless they have shifts.',
  fields: {},
  read: (_, book) => ({ calendars: [...namedCalendars(book)].map(([name, calendar]) => ({ name, calendar })) }),
});
