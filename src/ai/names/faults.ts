import { quote } from '../../formulas/values/coerce';
import { listed } from '../../plan/filters/describe';
import { InputError } from '../../tables/input-error';
import type { Row } from '../../tables/row';

const ROWS_NAMED = 6;

/** A fault in how a reply is written, such as a column that does not exist. It holds no cell, so a model may be told. */
export class ReplyFault extends InputError {}

/** Only whoever asked can say which was meant. */
export class SeveralFit extends InputError {
  constructor(
    readonly words: string,
    readonly rows: readonly Row[],
  ) {
    const names = rows.slice(0, ROWS_NAMED).map(({ label, id }) => `${quote(label)} (#${id})`);
    const others = rows.length > ROWS_NAMED ? [`one of ${rows.length - ROWS_NAMED} more`] : [];
    super(`Several rows fit ${quote(words)}. Do you mean ${listed([...names, ...others], 'or')}?`);
  }
}
