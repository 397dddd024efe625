import { fieldsOf } from '../../plan/filters/grid-model';
import { InputError } from '../../tables/input-error';
import type { Table } from '../../tables/table';
import type { Workbook } from '../../tables/workbook';
import { ReplyFault } from '../names/faults';
import { Finder } from '../names/finder';
import { outcomeOf } from '../outcome';
import type { Forecaster } from '../questions/declaration';
import type { Reply } from '../reply';
import { strictSchema } from '../strict-schema';
import type { Schema } from '../strict-schema';
import type { Verdict } from '../validate';
import type { ModelClient, RequestBody } from './client';
import { MOST_LOOK_UPS } from './instructions';
import { lookUp, NOT_ALLOWED } from './look-ups';
import { followedBy, promptFor } from './prompt';
import type { Asked } from './prompt';

export interface ModelCall {
  readonly client: ModelClient;
  readonly signal: AbortSignal;
  readonly onSend?: (body: RequestBody) => void;
  /** Asks the planner whether this, which holds cells, may go to the model. Without it, nothing of the kind does. */
  readonly consent?: (found: string) => Promise<boolean>;
  readonly forecast?: Forecaster;
}

/** Where no schema binds them, models put their reply in a code fence, or think aloud before it. */
function jsonIn(answer: string): unknown {
  const text = answer.slice(answer.includes('</think>') ? answer.indexOf('</think>') : 0);
  try {
    return JSON.parse(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1));
  } catch {
    return undefined;
  }
}

/** A view keeps its formula, so the rows that it names with `Named` are put in first. */
function withRowsFound(json: unknown, table: Table): unknown {
  const gridState = fieldsOf(fieldsOf(json).gridState);
  const { formula } = gridState;
  if (typeof formula !== 'string' || !/\bnamed\s*\(/i.test(formula)) return json;
  return {
    ...fieldsOf(json),
    gridState: { ...gridState, formula: new Finder(table.book).formula(formula, table).text },
  };
}

/** Tries the reply. A refusal that is no fault of its writing may name cells, so it waits to be told to the planner. */
async function faultIn(reply: Reply, book: Workbook): Promise<string | undefined> {
  try {
    await outcomeOf(reply, new Finder(book), () => Promise.reject(new InputError('It is not forecast yet.')));
  } catch (error) {
    if (error instanceof ReplyFault) return error.message;
    if (!(error instanceof InputError)) throw error;
  }
  return undefined;
}

/** A valid reply from a model, which may look things up a few times first, and gets one chance to mend a fault. */
export async function consult(
  asked: Asked,
  schema: Schema,
  validate: (reply: unknown) => Verdict,
  { client, signal, onSend, consent, forecast }: ModelCall,
): Promise<Reply> {
  const { book } = asked.table;
  const sentSchema = strictSchema(schema);
  let messages = promptFor(asked);
  let lookUpsLeft = MOST_LOOK_UPS;
  let hasMended = false;
  const read = (answer: string): Verdict => {
    const json = jsonIn(answer);
    if (json === undefined) return { problems: ['The reply is not JSON.'] };
    try {
      return validate(withRowsFound(json, asked.table));
    } catch (error) {
      if (error instanceof ReplyFault) return { problems: [error.message] };
      throw error;
    }
  };
  const judge = async (answer: string): Promise<Verdict> => {
    const verdict = read(answer);
    if ('problems' in verdict) return verdict;
    if (verdict.reply.lookUps.length > 0)
      return lookUpsLeft > 0 ? verdict : { problems: ['No more look-ups can be made for this request.'] };
    const fault = await faultIn(verdict.reply, book);
    return fault === undefined ? verdict : { problems: [fault] };
  };
  for (;;) {
    const answer = await client.complete(messages, sentSchema, signal, onSend);
    const verdict = await judge(answer);
    if ('problems' in verdict) {
      const { problems, withoutCells = problems } = verdict;
      if (hasMended)
        throw new InputError(`The model’s reply could not be used, even after it was asked to mend it. ${problems[0]}`);
      hasMended = true;
      const request = 'That reply has these problems. Send the whole reply again, mended, or decline.';
      messages = followedBy(messages, answer, { problems: withoutCells, request });
    } else if (verdict.reply.lookUps.length > 0) {
      const found = await lookUp(verdict.reply.lookUps, book, forecast);
      const isAllowed = (await consent?.(JSON.stringify(found, null, 2))) === true;
      lookUpsLeft = isAllowed ? lookUpsLeft - 1 : 0;
      messages = followedBy(messages, answer, { found: isAllowed ? found : NOT_ALLOWED, lookUpsLeft });
    } else return verdict.reply;
  }
}
