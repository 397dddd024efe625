import { Ajv } from 'ajv';
import type { ErrorObject, ValidateFunction } from 'ajv';
import { fieldsOf } from '../plan/filters/grid-model';
import { conditionProblem, formulaProblem } from '../plan/filters/rows';
import type { Table } from '../tables/table';
import { kindNames } from './fields';
import type { GridAbilities } from './grid-abilities';
import { meaningProblems } from './meaning';
import { changeOf } from './reply';
import type { Reply } from './reply';
import { withoutNulls } from './strict-schema';
import type { Schema } from './strict-schema';

const PROBLEMS_TOLD = 6;

interface Problems {
  readonly problems: readonly string[];
  /** What a model may be told, where `problems` may quote a cell. */
  readonly withoutCells?: readonly string[];
}

export type Verdict = { readonly reply: Reply } | Problems;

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
      verbose: true,
    });
    compiled = { text, validate: ajv.compile<Reply>(schema) };
  }
  return compiled.validate;
}

/** ajv's own messages do not say what would have been right. */
function sentenceOf({ instancePath, keyword, message, params, parentSchema }: ErrorObject): string {
  const { allowedValues, additionalProperty, tag } = fieldsOf(params);
  const { properties, oneOf } = fieldsOf(parentSchema);
  const place = instancePath || 'The reply';
  if (keyword === 'discriminator')
    return `${place}/${String(tag)} must be one of: ${kindNames(oneOf, String(tag)).join(', ')}.`;
  if (typeof additionalProperty === 'string')
    return `${place} has no field ${additionalProperty}. Its fields are: ${Object.keys(fieldsOf(properties)).join(', ')}.`;
  return `${place} ${message}${Array.isArray(allowedValues) ? `: ${allowedValues.slice(0, 30).join(', ')}` : ''}.`;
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

/** A view's formula that compiles is tried on some rows, and what goes wrong there is told with their values. */
function hidingCells(problems: readonly string[], reply: Reply, table: Table): readonly string[] {
  const { formula } = changeOf(reply);
  const inRows = formula?.trim() && !formulaProblem(formula, table) && conditionProblem(formula, table);
  const instead = 'It must give true or false in each row. Check the types of what it compares.';
  return inRows ? problems.map((problem) => problem.replaceAll(inRows, instead)) : problems;
}

/** Checks a reply against the schema, then its grid state against the plan. */
export function validateReply(given: unknown, schema: Schema, table: Table, abilities: GridAbilities): Verdict {
  const { lookUps = [], questions = [], changes = [] } = fieldsOf(given);
  const reply = { ...fieldsOf(given), ...fieldsOf(withoutNulls({ lookUps, questions, changes })) };
  const validate = validatorOf(schema);
  const told = (problems: readonly string[]): string[] => [...new Set(problems)].slice(0, PROBLEMS_TOLD);
  if (!validate(reply)) return { problems: told(helpful(validate.errors ?? []).map(sentenceOf)) };
  const problems = told(meaningProblems(reply, table, abilities));
  return problems.length > 0 ? { problems, withoutCells: hidingCells(problems, reply, table) } : { reply };
}
