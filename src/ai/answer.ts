import { InputError } from '../tables/input-error';
import type { GridAbilities } from './grid-abilities';
import { interpret } from './interpreter/interpret';
import { consult } from './model/consult';
import type { ModelCall } from './model/consult';
import type { Asked } from './model/prompt';
import { replyOf } from './reply';
import type { Reply } from './reply';
import { replySchema } from './schema';
import { validateReply } from './validate';
import type { Verdict } from './validate';

/** A grid with no groups or totals cannot show a total, but the engine still answers with it. */
function withinAbilities(reply: Reply, { totalled }: GridAbilities): Reply {
  const { questions, gridState } = reply;
  if (totalled.length > 0 || questions.length === 0 || !(gridState.aggregation ?? gridState.rowGroup)) return reply;
  return replyOf('', { ...gridState, rowGroup: null, aggregation: null, pivot: null }, { questions });
}

/** A reply that has passed every check, from the model if there is one. Throws an `InputError` where none can be had. */
export async function answer(asked: Asked, abilities: GridAbilities, model?: ModelCall): Promise<Reply> {
  const { request, table, view } = asked;
  const schema = replySchema(abilities, table);
  const validate = (reply: unknown): Verdict => validateReply(reply, schema, table, abilities);
  if (model) return consult(asked, schema, validate, model);
  const verdict = validate(withinAbilities(interpret(request, table, view), abilities));
  if ('problems' in verdict) throw new InputError(`That cannot be done here. ${verdict.problems[0]}`);
  return verdict.reply;
}
