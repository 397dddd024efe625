import { proposalOf } from './changes/proposal';
import type { Proposal } from './changes/proposal';
import type { Finder } from './names/finder';
import type { Answer, Forecaster } from './questions/declaration';
import { answerTo } from './questions/kinds';
import type { Reply } from './reply';

/** What the engine makes of a reply. The plan is as it was. */
export interface Outcome {
  readonly answers: readonly Answer[];
  readonly proposal: Proposal | undefined;
}

/** Rejects with an `InputError` where a part of the reply cannot be done, which is `SeveralFit` for an unclear name. */
export async function outcomeOf(reply: Reply, finder: Finder, forecast?: Forecaster): Promise<Outcome> {
  if (!reply.understood) return { answers: [], proposal: undefined };
  const answers = [];
  for (const question of reply.questions) answers.push(await answerTo(question, finder, forecast));
  return { answers, proposal: reply.changes.length > 0 ? proposalOf(reply.changes, finder) : undefined };
}
