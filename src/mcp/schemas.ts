// A tool's input schema, as it is checked here and as clients are sent it.
import { Ajv } from 'ajv';
import type { ErrorObject } from 'ajv';
import { kindNames } from '../ai/fields';
import type { Schema } from '../ai/strict-schema';
import { quote } from '../formulas/values/coerce';
import { objectOf } from '../plan/edits/declaration';
import { fieldsOf, listOf } from '../plan/filters/grid-model';
import type { Tool } from './declaration';

const ajv = new Ajv({ discriminator: true, allowUnionTypes: true, strictTypes: false, verbose: true });
const schemas = new WeakMap<Tool, object>();

/** The same object each time, since ajv keeps what it has compiled by that. */
function schemaOf(tool: Tool): object {
  if (!schemas.has(tool)) schemas.set(tool, objectOf(tool.fields).schema);
  return schemas.get(tool)!;
}

function sentenceOf({ instancePath, keyword, message, params, parentSchema }: ErrorObject): string {
  const where = instancePath === '' ? 'The input' : quote(instancePath.slice(1).replaceAll('/', '.'));
  const { additionalProperty, missingProperty, allowedValues, tag } = params as Record<string, string | undefined>;
  const { properties, oneOf } = fieldsOf(parentSchema);
  if (additionalProperty !== undefined)
    return `${where} has no field ${quote(additionalProperty)}. It takes: ${Object.keys(fieldsOf(properties)).join(', ') || 'none'}.`;
  if (missingProperty !== undefined) return `${where} lacks ${quote(missingProperty)}.`;
  if (keyword === 'discriminator')
    return `${where} needs ${quote(tag!)} to be one of: ${kindNames(oneOf, tag!).join(', ')}.`;
  return `${where} ${message}${allowedValues ? `: ${listOf(allowedValues).join(', ')}` : ''}.`;
}

/** Why a tool cannot take this input, if that is so. */
export function faultInInput(tool: Tool, input: unknown): string | undefined {
  const isValid = ajv.compile(schemaOf(tool));
  return isValid(input) ? undefined : sentenceOf(isValid.errors![0]!);
}

/**
 * The same schema in the keywords that models' providers share. Clients pass it on as it is, and a provider may refuse
 * ajv's `discriminator`, `oneOf`, a list of types, or an `enum` with no type.
 */
function portable(schema: Schema): Schema {
  const { discriminator: _, oneOf, anyOf = oneOf, type, properties, items, additionalProperties, ...rest } = schema;
  const part = (given: unknown): Schema => portable(fieldsOf(given));
  if (anyOf) return { ...rest, anyOf: listOf(anyOf).map(part) };
  if (Array.isArray(type)) return { ...rest, anyOf: listOf(type).map((each) => ({ type: each })) };
  const fields = Object.entries(fieldsOf(properties)).map(([name, field]) => [name, part(field)] as const);
  const isMap = typeof additionalProperties === 'object';
  const own = type ?? (rest.enum === undefined ? undefined : typeof listOf(rest.enum)[0]);
  return {
    ...(own !== undefined && { type: own }),
    ...rest,
    ...(properties !== undefined && { properties: Object.fromEntries(fields) }),
    ...(items !== undefined && { items: part(items) }),
    ...(additionalProperties !== undefined && {
      additionalProperties: isMap ? part(additionalProperties) : additionalProperties,
    }),
  };
}

export const schemaForClients = (tool: Tool): { type: 'object' } => ({
  ...portable(fieldsOf(schemaOf(tool))),
  type: 'object',
});
