import { InputError } from '../../tables/input-error';
import type { Reply } from '../reply';
import type { Verdict } from '../validate';
import { repairPrompt } from './prompt';
import type { Message } from './prompt';

/** In JSON mode, small models put their reply in a code fence, or think aloud before it. */
function judged(answer: string, validate: (reply: unknown) => Verdict): Verdict {
  const text = answer.slice(answer.includes('</think>') ? answer.indexOf('</think>') : 0);
  let reply: unknown;
  try {
    reply = JSON.parse(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1));
  } catch {
    return { problems: ['The reply is not JSON.'] };
  }
  return validate(reply);
}

/** A valid reply from a model, which gets one chance to mend an invalid one. */
export async function consult(
  messages: readonly Message[],
  complete: (messages: readonly Message[]) => Promise<string>,
  validate: (reply: unknown) => Verdict,
): Promise<Reply> {
  const answer = await complete(messages);
  const first = judged(answer, validate);
  if ('reply' in first) return first.reply;
  const second = judged(await complete(repairPrompt(messages, answer, first.problems)), validate);
  if ('reply' in second) return second.reply;
  throw new InputError(
    `The model’s reply could not be used, even after it was asked to mend it. ${second.problems[0]}`,
  );
}
