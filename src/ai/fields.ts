// The fields that questions and changes share. They are declared as an edit's are, with words for whoever fills them in.
import { field, objectOf, optional } from '../plan/edits/declaration';
import type { Field } from '../plan/edits/declaration';
import { fieldsOf, listOf } from '../plan/filters/grid-model';

export type Fields = Readonly<Record<string, Field<unknown>>>;

export const described = <T>(given: Field<T>, description: string): Field<T> => ({
  ...given,
  schema: { ...given.schema, description },
});

export const text = (description: string): Field<string> => field({ type: 'string', description });

export const choice = <const T extends string>(values: readonly T[], description?: string): Field<T> =>
  field({ type: 'string', enum: values, ...(description && { description }) });

export const TABLE = text('A table’s name.');

export const ROW_CHOICE = {
  name: optional(text('For one row: the words that the planner used for it, or its Row ID as "#12".')),
  where: optional(text('For some rows: a true/false formula. With neither name nor where, all rows are meant.')),
};

/** The schema of a value that is one of several kinds, and whose field `tag` says which. */
export function kindsOf<T>(tag: string, kinds: Readonly<Record<string, { help: string; fields: Fields }>>): Field<T> {
  const oneOf = Object.entries(kinds).map(
    ([name, { help, fields }]) => described(objectOf({ [tag]: choice([name]), ...fields }), help).schema,
  );
  return field({ type: 'object', discriminator: { propertyName: tag }, oneOf });
}

/** The names of the kinds in the `oneOf` of such a schema. */
export const kindNames = (oneOf: unknown, tag: string): unknown[] =>
  listOf(oneOf).flatMap((kind) => fieldsOf(fieldsOf(fieldsOf(kind).properties)[tag]).enum);
