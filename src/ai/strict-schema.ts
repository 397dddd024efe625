// OpenAI's strict schemas have no optional field and no `oneOf`. A model is sent ours with null for "left out", and its
// reply is read back with those nulls dropped.
import { fieldsOf, listOf } from '../plan/filters/grid-model';

export type Schema = Readonly<Record<string, unknown>>;

function orNull({ description, ...schema }: Schema): Schema {
  const nullable =
    'enum' in schema ? { anyOf: [schema, { type: 'null' }] } : { ...schema, type: [schema.type, 'null'].flat() };
  return description ? { ...nullable, description } : nullable;
}

const mapFields = (object: unknown, change: (part: Schema, name: string) => Schema): Schema =>
  Object.fromEntries(Object.entries(fieldsOf(object)).map(([name, part]) => [name, change(fieldsOf(part), name)]));

export function strictSchema(schema: Schema): Schema {
  const { properties, items, anyOf, oneOf, $defs } = schema;
  const strict = (part: unknown): Schema => strictSchema(fieldsOf(part));
  if (oneOf) return { anyOf: listOf(oneOf).map(strict) };
  const field = (part: Schema, name: string): Schema =>
    listOf(schema.required).includes(name) ? strict(part) : orNull(strict(part));
  return {
    ...schema,
    ...(properties !== undefined && {
      properties: mapFields(properties, field),
      required: Object.keys(fieldsOf(properties)),
    }),
    ...(items !== undefined && { items: strict(items) }),
    ...(anyOf !== undefined && { anyOf: listOf(anyOf).map(strict) }),
    ...($defs !== undefined && { $defs: mapFields($defs, strict) }),
  };
}

/** A copy without the fields that are null, at any depth. */
export function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (typeof value !== 'object' || value === null) return value;
  const given = Object.entries(value).filter(([, part]) => part !== null);
  return Object.fromEntries(given.map(([name, part]) => [name, withoutNulls(part)]));
}
