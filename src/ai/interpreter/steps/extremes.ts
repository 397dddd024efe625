import type { Step } from '../draft';
import { readNumber } from '../words/amounts';
import { RANK } from '../words/names';
import type { Reader } from '../words/reader';
import { FIRST, HIGH, impliedColumn, LAST, LOW, opposite, readKey, sortBy } from './sort-keys';
import type { Key } from './sort-keys';

/** Superlatives, which sort and may keep only the first few rows. */

/** "Riskiest" and "costliest", where Risk and Cost are numbers. */
function readCoined(reader: Reader): Key | undefined {
  const roots = reader.word.endsWith('iest')
    ? [/iest$/, /liest$/].map((ending) => reader.word.replace(ending, ''))
    : [];
  const matches = roots.flatMap((root) => reader.names.subjects.matches([root], 0));
  const match = matches.find(({ column }) => reader.names.holding(column) === 'number');
  return match && reader.takeAs({ column: match.column, way: 'desc' });
}

/** "Highest cost first", "the 3 longest", "starts last". A single row is kept where the request speaks of one. */
export function readExtreme(reader: Reader): Step | undefined {
  reader.take('[the] top');
  const count =
    /^(a|an)$/.test(reader.word) || (reader.sees('one') && reader.previous !== 'top') ? undefined : readNumber(reader);
  const subject = () => reader.subjectColumn(reader.names.holds('number', 'date'));
  const key = reader.longest<Key>([
    () => {
      const start = reader.at;
      const way = reader.pick({ asc: `${LOW}|first [one|ones|task] to`, desc: `${HIGH}|last [one|ones|task] to` });
      const implied = impliedColumn(reader, start);
      const column = way && ((reader.sees(`${LAST}|${FIRST}`) ? undefined : subject()) ?? implied);
      return column && { column, way, isByRank: true };
    },
    () => readCoined(reader),
    () => {
      // "Done first" asks for an order of statuses, and "what is done first?" for one of dates.
      const isValue = reader.names.values.matches(reader.words, reader.at).some(({ rank }) => rank <= RANK.synonym);
      if (isValue && !/^(is|are|be|get|gets)$/.test(reader.previous)) return undefined;
      const column = subject();
      reader.take('the');
      const isDate = column && reader.names.holding(column) === 'date';
      const way = reader.pick({ asc: `${LOW}${isDate ? '|first' : ''}`, desc: `${HIGH}${isDate ? '|last' : ''}` });
      reader.take('time|to complete');
      return column && way && { column, way };
    },
  ]);
  if (!key) return undefined;
  const said = reader.words.slice(reader.at);
  const isLast = said.at(-1) === 'last' || said.includes('bottom');
  const isPlaced = isLast || said.includes('first') || said.includes('top');
  const isOne = !isPlaced && reader.words.some((word) => reader.names.row.split('|').includes(word));
  const limit = count ?? readCountAfter(reader) ?? (isOne ? 1 : undefined);
  reader.take(`[is|are] (${FIRST})`);
  return (draft) => {
    sortBy([isLast ? { ...key, way: opposite(key.way!) } : key])(draft);
    draft.limit = limit;
  };
}

function readCountAfter(reader: Reader): number | undefined {
  return reader.attempt(() => {
    const count = reader.word === 'one' ? undefined : readNumber(reader);
    return reader.isAtEnd || reader.sees(`${reader.names.rows}|;`) ? count : undefined;
  });
}

/** "The top 5" of the sort, which is from the highest down where it is named after it. */
export function readTop(reader: Reader): Step | undefined {
  const end = reader.pick({ desc: 'top', asc: 'first' });
  const count = end && readNumber(reader);
  if (!count) return undefined;
  const key = reader.attempt(() => (reader.take(`[${reader.names.rows}] by`) ? readKey(reader) : undefined));
  return (draft) => {
    if (key) sortBy([key], false, end)(draft);
    draft.limit = count;
  };
}
