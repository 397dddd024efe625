import { filterKindsOf } from '../plan/filters/cells';
import { DIRECTIONS, MAX_CONDITIONS, PRESETS } from '../plan/filters/filter';
import type { FilterKind } from '../plan/filters/filter';
import type { Table } from '../tables/table';
import { CHANGE } from './changes/kinds';
import type { GridAbilities, OfferedFilter } from './grid-abilities';
import { mayListValues } from './model/plan-facts';
import { QUESTION } from './questions/kinds';
import { FEATURES, WIDTHS } from './reply';
import { strictSchema } from './strict-schema';
import type { Schema } from './strict-schema';

const MOST_QUESTIONS = 4;
const LIMITS = { enumValues: 1000, characters: 120_000, longEnum: 250, longEnumCharacters: 15_000 };

interface Detail {
  /** How many columns have their set values listed. */
  readonly sets: number;
  /** Whether each feature has its own list of columns, all share one, or there is none. */
  readonly columns: 'each' | 'shared' | 'none';
}

const object = (properties: Record<string, Schema>, description?: string): Schema => ({
  type: 'object',
  description,
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});
const list = (items: Schema, description?: string, limits?: Schema): Schema => ({
  type: 'array',
  description,
  items,
  ...limits,
});
const text = (description?: string): Schema => ({ type: 'string', description });
const flag = (description: string): Schema => ({ type: 'boolean', description });
const oneOf = (values: readonly string[], description?: string): Schema => ({ ...text(description), enum: values });
const orNull = (schema: Schema): Schema =>
  'enum' in schema || 'properties' in schema
    ? { anyOf: [schema, { type: 'null' }] }
    : { ...schema, type: [schema.type, 'null'] };

const NUMBER = orNull({ type: 'number' });
/** llama.cpp cannot make a grammar of `\d`. */
const DATE = orNull({ type: 'string', pattern: '^[0-9]{4}-[0-9]{2}-[0-9]{2}$' });
const OPERANDS = {
  text: { filter: orNull(text()) },
  number: { filter: NUMBER, filterTo: NUMBER },
  date: { dateFrom: DATE, dateTo: DATE },
};
const CUSTOM_FILTERS = {
  fuzzy: { text: text('Words like those in the name. Typing slips are forgiven.') },
  preset: { preset: oneOf(PRESETS, 'It moves with the calendar. "overdue" is before today and not done.') },
  chain: {
    direction: oneOf(DIRECTIONS, 'Upstream is all that the task waits for; downstream is all that waits for it.'),
    task: { anyOf: [{ type: 'integer' }, text()], description: 'The task’s Row ID, or its name.' },
  },
};

type ColumnList = (name: string, ids: readonly string[]) => Schema;

function filterSchemas(abilities: GridAbilities, table: Table, sets: number, columnsIn: ColumnList): Schema[] {
  const offered = (kind: FilterKind): OfferedFilter[] =>
    abilities.filters.filter(({ filterType }) => filterType === kind);
  const idsOf = (filters: readonly OfferedFilter[]): string[] => filters.map(({ colId }) => colId);
  const variant = (kind: string, ids: readonly string[], fields: Record<string, Schema>): Schema[] =>
    ids.length === 0 ? [] : [object({ filterType: oneOf([kind]), colId: columnsIn(`${kind}Column`, ids), ...fields })];

  const joined = (['text', 'number', 'date'] as const).flatMap((kind) => {
    const range = kind === 'text' ? undefined : 'inRange holds both ends, and alone uses the second value.';
    const type = oneOf(offered(kind)[0]?.options ?? [], range);
    const conditions = list(object({ type, ...OPERANDS[kind] }), 'One is enough.', {
      minItems: 1,
      maxItems: MAX_CONDITIONS,
    });
    return variant(kind, idsOf(offered(kind)), { operator: oneOf(['AND', 'OR']), conditions });
  });
  const values = (item: Schema): Schema =>
    list(orNull(item), 'The values to keep. null keeps blank cells.', { minItems: 1 });
  const listed = offered('set')
    .filter(({ colId, options }) => options.length > 0 && mayListValues(table.column(colId)!))
    .toSorted((a, b) => a.options.length - b.options.length)
    .slice(0, sets);
  const unlisted = offered('set').filter((filter) => !listed.includes(filter));
  const custom = (['fuzzy', 'preset', 'chain'] as const).flatMap((kind) => {
    const ids = abilities.columns.filter((id) => filterKindsOf(table.column(id)!).includes(kind));
    return variant(kind, ids, CUSTOM_FILTERS[kind]);
  });
  return [
    ...joined,
    ...listed.map(({ colId, options }) =>
      object({ filterType: oneOf(['set']), colId: oneOf([colId]), values: values(oneOf(options)) }),
    ),
    ...variant('set', idsOf(unlisted), { values: values(text()) }),
    ...custom,
  ];
}

function schemaWith(abilities: GridAbilities, table: Table, detail: Detail): Schema {
  const { columns, descriptions } = abilities;
  const $defs: Record<string, Schema> = {
    column: detail.columns === 'none' ? text(descriptions) : oneOf(columns, descriptions),
  };
  const column = { $ref: '#/$defs/column' };
  const columnsIn: ColumnList = (name, ids) => {
    if (detail.columns !== 'each' || ids.length === columns.length || ids.length === 0) return column;
    $defs[name] = oneOf(ids);
    return { $ref: `#/$defs/${name}` };
  };
  const filters = filterSchemas(abilities, table, detail.sets, columnsIn);
  const total = {
    colId: columnsIn('totalledColumn', abilities.totalled),
    aggFunc: abilities.aggFuncs.length > 0 ? oneOf(abilities.aggFuncs) : text(),
  };
  const width = { type: 'number', minimum: WIDTHS.least, maximum: WIDTHS.most, description: 'In pixels.' };
  const gridState = {
    filter: object({
      filters: list({ anyOf: filters }, 'They replace the filters of their own columns. Rows must pass them all.'),
      clear: list(column, 'Columns whose filters are removed.'),
      clearAll: flag('Whether to remove all earlier column filters first.'),
    }),
    formula: text('A true/false formula that rows must pass, for what column filters cannot say. "" removes it.'),
    search: text('Words to look for in all columns. "" removes the search.'),
    sort: object({
      sortModel: list(object({ colId: columnsIn('sortableColumn', abilities.sortable), sort: oneOf(['asc', 'desc']) })),
    }),
    rowGroup: object({ groupColIds: list(columnsIn('groupableColumn', abilities.groupable)) }),
    aggregation: object({ aggregationModel: list(object(total), 'The totals of groups and of a pivot table.') }),
    pivot: object({
      pivotMode: flag('A pivot table also needs row groups and totals.'),
      pivotColIds: list(columnsIn('pivotableColumn', abilities.pivotable)),
    }),
    columnVisibility: object({ hide: list(column), show: list(column) }, 'Other columns stay as they are.'),
    columnSizing: object({
      columnSizingModel: list(object({ colId: columnsIn('resizableColumn', abilities.resizable), width })),
    }),
  };
  const question = { $ref: '#/$defs/question' };
  const reply = object({
    understood: flag('False if any part of the request cannot be done. Nothing then changes.'),
    startFrom: oneOf(
      ['current', 'default', 'previous'],
      '"default" resets the view; "previous" undoes the last request.',
    ),
    gridState: object(
      Object.fromEntries(Object.entries(gridState).map(([feature, schema]) => [feature, orNull(schema)])),
      'null leaves a feature as it is. An empty list or text clears it.',
    ),
    leaveAlone: list(oneOf(FEATURES), 'The features that the request is not about.'),
    lookUps: list(question, 'What you must know before you can reply. Mostly empty.', { maxItems: MOST_QUESTIONS }),
    questions: list(question, 'What the planner asks. Backplan calculates and shows the answers.', {
      maxItems: MOST_QUESTIONS,
    }),
    changes: list(CHANGE.schema as Schema, 'Changes to the plan, in order, only where the request asks for them.'),
    explanation: text('One plain sentence for the planner, with no number or date in it. It may be empty.'),
  });
  // Each kind of change is spelt once. This also drops the descriptions that are undefined.
  const whole = { ...reply, $defs: { ...$defs, question: QUESTION.schema, change: { ...CHANGE.schema } } };
  const once = (_: string, part: unknown): unknown => (part === CHANGE.schema ? { $ref: '#/$defs/change' } : part);
  return JSON.parse(JSON.stringify(whole, once)) as Schema;
}

function isWithinLimits(schema: Schema): boolean {
  let values = 0;
  let characters = 0;
  let hasLongEnum = false;
  JSON.stringify(schema, (key, part: unknown) => {
    characters += key.length;
    if (key !== 'enum' || !Array.isArray(part)) return part;
    const length = part.join('').length;
    values += part.length;
    characters += length;
    hasLongEnum ||= part.length > LIMITS.longEnum && length > LIMITS.longEnumCharacters;
    return undefined;
  });
  return values <= LIMITS.enumValues && characters <= LIMITS.characters && !hasLongEnum;
}

/**
 * The JSON Schema of a reply. `strictSchema` brings it within OpenAI's strict rules.
 *
 * AG Grid's schema spells a filter out for each column, and passes OpenAI's 1,000 enum values at about 50 columns.
 * Here each kind of filter is spelt once, with the list of columns that have it. Where that is still too much, the
 * schema gives up detail step by step; the check of a reply's meaning catches what it then lets through.
 */
export function replySchema(abilities: GridAbilities, table: Table): Schema {
  for (const columns of ['each', 'shared'] as const) {
    // A model needs the values more than it needs a list of columns for each feature.
    const fewest = columns === 'each' ? abilities.filters.length : 0;
    for (let sets = abilities.filters.length; ; sets = Math.floor(sets * 0.7)) {
      const schema = schemaWith(abilities, table, { sets, columns });
      if (isWithinLimits(strictSchema(schema))) return schema;
      if (sets <= fewest) break;
    }
  }
  return schemaWith(abilities, table, { sets: 0, columns: 'none' });
}
