// A schema as a model reads it in a prompt, at about half the length of its JSON. For example:
//
//   {"total": "sum"|"avg", "by": string|null /* A column's name. */, "rows": [row]}
import { fieldsOf, listOf } from '../../plan/filters/grid-model';
import type { Schema } from '../strict-schema';

const LIMITS = ['pattern', 'minimum', 'maximum', 'minItems', 'maxItems'];

export function schemaText(root: Schema): string {
  const told = new Set<string>();

  /** Fields that several kinds share are explained once. */
  const commentOn = (schema: Schema, name: string): string => {
    const limits = LIMITS.flatMap((limit) => (limit in schema ? `${limit} ${String(schema[limit])}` : []));
    const comment = [schema.description, limits.join(', ')].filter(Boolean).join(' ');
    if (comment === '' || told.has(`${name} ${comment}`)) return '';
    told.add(`${name} ${comment}`);
    return ` /* ${comment} */`;
  };

  const shapeOf = (schema: Schema, name: string): string => {
    const { $ref, anyOf, properties, items } = schema;
    if (typeof $ref === 'string') return $ref.replace('#/$defs/', '');
    if (anyOf) {
      const kinds = listOf(anyOf).map((part) => textOf(part, name));
      return kinds.join(kinds.length > 2 ? '\n| ' : '|');
    }
    if (schema.enum)
      return listOf(schema.enum)
        .map((value) => JSON.stringify(value))
        .join('|');
    const fields = Object.entries(fieldsOf(properties)).map(([key, part]) => `"${key}": ${textOf(part, key)}`);
    const spell = (type: unknown): string => {
      if (type === 'object') return `{${fields.join(schema === root ? ',\n' : ', ')}}`;
      return type === 'array' ? `[${textOf(items, name)}]` : String(type);
    };
    return [schema.type].flat().map(spell).join('|');
  };

  const textOf = (part: unknown, name: string): string =>
    shapeOf(fieldsOf(part), name) + commentOn(fieldsOf(part), name);

  const reply = `reply = ${textOf(root, 'reply')}`;
  const parts = Object.entries(fieldsOf(root.$defs)).map(([name, part]) => `${name} = ${textOf(part, name)}`);
  return ['The schema of your JSON reply, where | means "or" and [x] is a list of x:', reply, ...parts].join('\n');
}
