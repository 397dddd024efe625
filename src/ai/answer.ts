import { InputError } from '../tables/input-error';
import type { GridAbilities } from './grid-abilities';
import { interpret } from './interpreter/interpret';
import type { ModelClient, RequestBody } from './model/client';
import { consult } from './model/consult';
import { promptFor } from './model/prompt';
import type { Question } from './model/prompt';
import type { Reply } from './reply';
import { replySchema } from './schema';
import { validateReply } from './validate';
import type { Verdict } from './validate';

interface ModelCall {
  readonly client: ModelClient;
  readonly signal: AbortSignal;
  readonly onSend?: (body: RequestBody) => void;
}

/** A reply that has passed every check, from the model if there is one. Throws an `InputError` where none can be had. */
export async function answer(question: Question, abilities: GridAbilities, model?: ModelCall): Promise<Reply> {
  const { request, table, view } = question;
  const schema = replySchema(abilities, table);
  const validate = (reply: unknown): Verdict => validateReply(reply, schema, table, abilities);
  if (model) {
    const { client, signal, onSend } = model;
    return consult(promptFor(question), (messages) => client.complete(messages, schema, signal, onSend), validate);
  }
  const verdict = validate(interpret(request, table, view));
  if ('problems' in verdict) throw new InputError(`That cannot be done here. ${verdict.problems[0]}`);
  return verdict.reply;
}
