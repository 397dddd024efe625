import { readAbilities, listedValues } from '../../src/ai/grid-abilities';
import { interpret } from '../../src/ai/interpreter/interpret';
import { mergeChange } from '../../src/ai/merge';
import { describeColumn } from '../../src/ai/model/prompt';
import { Finder } from '../../src/ai/names/finder';
import { outcomeOf } from '../../src/ai/outcome';
import { changeOf } from '../../src/ai/reply';
import { replySchema } from '../../src/ai/schema';
import { validateReply } from '../../src/ai/validate';
import { sortOrder } from '../../src/formulas/values/compare';
import { arrangementOf } from '../../src/plan/filters/arrangement';
import { filterKindsOf, itemsIn } from '../../src/plan/filters/cells';
import { ORDER_TESTS, TEXT_TESTS } from '../../src/plan/filters/filter';
import { matchingRows } from '../../src/plan/filters/rows';
import { InputError } from '../../src/tables/input-error';
import { toJson } from '../../src/tables/text/cell-json';

/** The parts of AG Grid's `getStructuredSchema` that are read. The browser tests use the real one. */
export function gridSchema(table, extraIds = []) {
  const ids = { enum: [...extraIds, ...table.columns.map(({ key }) => key)] };
  const properties = (fields) => ({ properties: fields });
  const part = (kind, column) =>
    properties({
      filterType: { enum: [kind] },
      values: { items: { enum: listedValues(column) } },
      conditions: { items: properties({ type: { enum: kind === 'text' ? TEXT_TESTS : ORDER_TESTS } }) },
    });
  const filter = (column) => {
    const provided = filterKindsOf(column).filter((kind) => ['text', 'number', 'date', 'set'].includes(kind));
    const anyOf = provided.map((kind) => part(kind, column));
    return properties({ filterType: { enum: ['multi'] }, filterModels: { items: { anyOf } } });
  };
  const total = (id) => properties({ colId: { enum: [id] }, aggFunc: { enum: ['sum', 'avg', 'min', 'max', 'count'] } });
  const description = [...extraIds, ...table.columns.map((column) => `${column.key}: ${describeColumn(column)}`)].join(
    '\n',
  );
  return {
    $defs: { allColumnIds: { ...ids, description }, resizableColumnId: ids },
    ...properties({
      filter: properties({ filterModel: properties(Object.fromEntries(table.columns.map((c) => [c.key, filter(c)]))) }),
      sort: properties({ sortModel: { items: properties({ colId: ids }) } }),
      rowGroup: properties({ groupColIds: { items: ids } }),
      pivot: properties({ pivotColIds: { items: ids } }),
      aggregation: properties({ aggregationModel: { items: { anyOf: ids.enum.map(total) } } }),
    }),
  };
}

const known = new WeakMap();

export function validate(reply, table) {
  if (known.get(table)?.revision !== table.book.revision) {
    const abilities = readAbilities(gridSchema(table), table);
    known.set(table, { abilities, schema: replySchema(abilities, table), revision: table.book.revision });
  }
  const { schema, abilities } = known.get(table);
  return validateReply(JSON.parse(JSON.stringify(reply)), schema, table, abilities);
}

const sortValue = (items) => (items.length > 1 ? items.join(', ') : (items[0] ?? null));

/** The Row IDs that a view shows, sorted as it says. */
export function shownIds(view, table) {
  const keys = arrangementOf(view, table).sort;
  const compare = (a, b) =>
    keys.reduce((order, { colId, sort }) => {
      const [x, y] = [a, b].map((row) => sortValue(itemsIn(row, table.column(colId))));
      return order || sortOrder(x, y) * (sort === 'desc' && x !== null && y !== null ? -1 : 1);
    }, 0);
  return matchingRows(view, table)
    .toSorted(compare)
    .map(({ id }) => id);
}

/** Puts requests to the built-in interpreter in turn, each through validation and merging. */
export function ask(table, ...requests) {
  const views = [{ table: table.key }];
  let reply;
  for (const request of requests) {
    reply = interpret(request, table, views.at(-1));
    const { problems } = validate(reply, table);
    if (problems) throw new Error(`${request}: ${problems.join(' ')}`);
    if (!reply.understood) continue;
    if (reply.startFrom === 'previous') views.splice(Math.max(1, views.length - 1));
    else views.push(mergeChange(views.at(reply.startFrom === 'default' ? 0 : -1), table, changeOf(reply)));
  }
  const view = views.at(-1);
  return { reply, view, ids: shownIds(view, table), ...arrangementOf(view, table) };
}

/** Each cell and row that a proposal would change, as in "4 Status: Done". The plan is left as it was. */
function differenceOf({ preview }, book) {
  const typed = () =>
    new Map<string, string>(
      book.tables.flatMap((table) =>
        table.rows.flatMap((row) => {
          const place = table.key === 'tasks' ? row.id : `${table.name} ${row.id}`;
          const columns = table.columns.filter((column) => column.isEditable && (column.stored(row) ?? null) !== null);
          const text = (column) => [toJson(column.get(row), column)].flat().map(String).join(' + ');
          return [[`${place}`, 'row'], ...columns.map((column) => [`${place} ${column.name}`, text(column)])];
        }),
      ),
    );
  const before = typed();
  preview.apply();
  const after = typed();
  book.undo();
  const gone = [...before.keys()].filter((key) => !after.has(key));
  const deleted = gone.filter((key) => before.get(key) === 'row');
  return [
    ...deleted.map((key) => `${key} deleted`),
    ...gone.filter((key) => !deleted.some((row) => `${key} `.startsWith(`${row} `))).map((key) => `${key}:`),
    ...[...after]
      .filter(([key, text]) => text !== 'row' && before.get(key) !== text)
      .map((cell) => cell.join(': ').trim()),
  ].join('; ');
}

/** What comes of the last request: a `value`, a `change`, the `ids` of a view, or why it is `declined`. */
export async function outcome(table, ...requests) {
  const { reply, ids } = ask(table, ...requests);
  if (!reply.understood) return { declined: reply.explanation };
  try {
    const { answers, proposal } = await outcomeOf(reply, new Finder(table.book));
    if (proposal) return { change: differenceOf(proposal, table.book) || proposal.text, reply };
    const tried = answers[0]?.proposal && differenceOf(answers[0].proposal, table.book);
    return { value: answers[0]?.value, text: answers.map(({ text }) => text).join(' '), tried, ids, reply };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { declined: error.message };
  }
}
