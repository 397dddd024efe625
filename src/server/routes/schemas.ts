// The parts that the routes' schemas share. Requests are checked against them, and the API's description is made of them.
import { PUBLIC_EDIT_KINDS } from '../../mcp/public-edits';
import { objectOf, field } from '../../plan/edits/declaration';
import { object } from '../../tables/schemas';
import { WallDate } from '../../time/date';
import { HttpError } from '../errors';

export const TEXT = { type: 'string' };
export const INTEGER = { type: 'integer' };
/** A query's values are all text. */
export const DIGITS = { type: 'string', pattern: '^[0-9]{1,9}$' };
export const DAY = { type: 'string', pattern: '^[0-9]{4}-[0-9]{2}-[0-9]{2}$' };
export const FLAG = { enum: ['true', 'false'] };
export const LOCALE = { type: 'string', maxLength: 100 };

export const described = (schema: object, description: string): object => ({ ...schema, description });

export const closed = (properties: object, required = Object.keys(properties)): object => object(properties, required);

export const IN_PLAN = closed({ plan: TEXT });

export const PUBLIC_EDIT = {
  oneOf: Object.entries(PUBLIC_EDIT_KINDS).map(([op, { help, fields }]) => {
    return { title: op, description: help, ...objectOf({ op: field({ const: op }), ...fields }).schema };
  }),
};

export const FAILURE = described(closed({ error: TEXT }), 'Why the request could not be met');

export const numberIn = (digits: string | undefined): number | undefined =>
  digits === undefined ? undefined : Number(digits);

/** For a `today` that has met `DAY`. */
export function checkedDay(today: string | undefined): string | undefined {
  if (today !== undefined && !WallDate.fromIso(today)) throw new HttpError(400, `There is no day ${today}.`);
  return today;
}

export function checkedLocale(locale = 'en-GB'): string {
  try {
    return Intl.getCanonicalLocales(locale)[0]!;
  } catch {
    throw new HttpError(400, '“locale” takes a language tag such as en-GB.');
  }
}
