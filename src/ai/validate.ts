import { Ajv } from 'ajv';
import type { ErrorObject, ValidateFunction } from 'ajv';
import { fieldsOf } from '../plan/filters/grid-model';
import type { Table } from '../tables/table';
import type { GridAbilities } from './grid-abilities';
import { meaningProblems } from './meaning';
import type { Reply } from './reply';
import { withoutNulls } from './strict-schema';
import type { Schema } from './strict-schema';

const PROBLEMS_TOLD = 6;

export type Verdict = { readonly reply: Reply } | { readonly problems: readonly string[] };

let compiled: { readonly text: string; readonly validate: ValidateFunction<Reply> } | undefined;

function validatorOf(schema: Schema): ValidateFunction<Reply> {
  const text = JSON.stringify(schema);
  if (compiled?.text !== text) {
    const ajv = new Ajv({
      strict: true,
      allowUnionTypes: true,
      allErrors: true,
      inlineRefs: false,
      discriminator: true,
    });
    compiled = { text, validate: ajv.compile<Reply>(schema) };
  }
  return compiled.validate;
}

function sentenceOf({ instancePath, message, params }: ErrorObject): string {
  const { allowedValues, additionalProperty } = fieldsOf(params);
  const detail = Array.isArray(allowedValues) ? allowedValues.slice(0, 30).join(', ') : additionalProperty;
  return `${instancePath || 'The reply'} ${message}${typeof detail === 'string' ? `: ${detail}` : ''}.`;
}

/** A faulty filter fails as every kind of filter. Only the failures as the kind that it says it is would help to mend it. */
function helpful(errors: readonly ErrorObject[]): ErrorObject[] {
  const variantOf = ({ schemaPath, instancePath }: ErrorObject): string =>
    `${/^.*\/filters\/\d+/.exec(instancePath)?.[0]} ${/^.*\/items\/anyOf\/\d+(?=\/(properties\/(?!type)|required|add))/.exec(schemaPath)?.[0]}`;
  const isOtherVariant = ({ instancePath, schemaPath }: ErrorObject): boolean =>
    /\/filters\/\d+\/(filterType|colId)$/.test(instancePath) && schemaPath.includes('/anyOf/');
  const others = new Set(errors.filter(isOtherVariant).map(variantOf));
  const telling = errors.filter(({ keyword, params }) => keyword !== 'anyOf' && fieldsOf(params).type !== 'null');
  const kept = telling.filter((error) => !others.has(variantOf(error)));
  // Errors that only say a column belongs to another variant are dropped, unless no other error is left.
  const specific = kept.filter(({ instancePath }) => !/\/filters\/\d+\/colId$/.test(instancePath));
  return [specific, kept, telling].find((found) => found.length > 0) ?? [...errors];
}

/** Checks a reply against the schema, then its grid state against the plan. */
export function validateReply(given: unknown, schema: Schema, table: Table, abilities: GridAbilities): Verdict {
  const { lookUps = [], questions = [], changes = [] } = fieldsOf(given);
  const reply = { ...fieldsOf(given), ...fieldsOf(withoutNulls({ lookUps, questions, changes })) };
  const validate = validatorOf(schema);
  const told = (problems: readonly string[]): Verdict => ({ problems: [...new Set(problems)].slice(0, PROBLEMS_TOLD) });
  if (!validate(reply)) return told(helpful(validate.errors ?? []).map(sentenceOf));
  const problems = meaningProblems(reply, table, abilities);
  return problems.length > 0 ? told(problems) : { reply };
}
