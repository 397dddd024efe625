import { answer } from '../../ai/answer';
import { communityAbilities, listedValues, readAbilities } from '../../ai/grid-abilities';
import type { GridAbilities } from '../../ai/grid-abilities';
import { mergeChange } from '../../ai/merge';
import type { ModelClient, RequestBody } from '../../ai/model/client';
import type { ModelCall } from '../../ai/model/consult';
import { shownWords } from '../../ai/own-words';
import { describeColumn, promptFor } from '../../ai/model/prompt';
import type { Asked } from '../../ai/model/prompt';
import type { ModelSettings } from '../../ai/model/settings';
import { SeveralFit } from '../../ai/names/faults';
import { Finder } from '../../ai/names/finder';
import type { Picked } from '../../ai/names/finder';
import { outcomeOf } from '../../ai/outcome';
import type { Outcome } from '../../ai/outcome';
import { changeOf } from '../../ai/reply';
import type { Reply } from '../../ai/reply';
import { replySchema } from '../../ai/schema';
import { strictSchema } from '../../ai/strict-schema';
import { structuredSchema } from '../../grid/ask/structured-schema';
import { IS_ENTERPRISE } from '../../grid/edition';
import { hintFor } from '../../plan/filters/hints';
import { matchingRows } from '../../plan/filters/rows';
import type { View } from '../../plan/views';
import { sameJson } from '../../tables/changes';
import type { Json } from '../../tables/document';
import { InputError } from '../../tables/input-error';
import type { Table } from '../../tables/table';
import { chipsOf, countText } from '../filters/chips';
import { forecastInWorker } from '../people/job';
import type { Workspace } from '../workspace';
import { ASK_PANEL } from './panel-id';
import type { Conversation } from './conversation';
import { chosenModel } from './model-settings';
import { spelledOutFor } from './own-tasks';
import type { Look, Turn } from './turn';

/** A longer answer opens the panel, where all of it shows. */
const LONGEST_IN_STRIP = 400;

let lastClient: ModelClient | undefined;

/** A client is kept while its settings stand, as it learns what its server can do. */
export async function clientFor(settings: ModelSettings): Promise<ModelClient> {
  const { ModelClient: Client } = await import('../../ai/model/client');
  if (lastClient?.settings !== settings) lastClient = new Client(settings);
  return lastClient;
}

function abilitiesOf({ grid }: Workspace, table: Table): GridAbilities {
  if (grid?.table !== table) throw new InputError(`${table.name} is no longer open.`);
  if (!IS_ENTERPRISE) return communityAbilities(table);
  grid.refresh();
  const columns = table.columns.map(
    (column) =>
      [
        column.key,
        { description: describeColumn(column), includeSetValues: listedValues(column) !== undefined },
      ] as const,
  );
  return readAbilities(structuredSchema(grid, Object.fromEntries(columns)), table);
}

function askedOf({ turns, workspace }: Conversation, request: string, table: Table): Asked {
  // The interpreter's replies hold names and values that it read from cells, so a model is sent only its own.
  const earlier = turns.flatMap((turn) =>
    turn.table === table && turn.model !== undefined && turn.reply && turn.state !== 'reverted'
      ? { request: turn.request, reply: turn.reply }
      : [],
  );
  return { request, table, view: workspace.viewOf(table), earlier, sendsRows: chosenModel()?.sendsRows === true };
}

const spelt = (body: RequestBody): string => JSON.stringify(body, null, 2);

/** The body that a request would be sent in. Nothing is sent. */
export async function bodyToSend(conversation: Conversation, settings: ModelSettings): Promise<string> {
  const client = await clientFor(settings);
  const { workspace } = conversation;
  const schema = replySchema(abilitiesOf(workspace, workspace.table), workspace.table);
  return spelt(
    client.bodyFor(promptFor(askedOf(conversation, '(your request)', workspace.table)), strictSchema(schema)),
  );
}

const lookOf = ({ grid, formula, search }: Partial<View>): Look => ({ grid, formula, search });

/** The reply is merged into the view as it is now, which the planner may have changed while a model was thinking. */
function changeView(conversation: Conversation, { id, table, model }: Turn, reply: Reply): Partial<Turn> {
  const { workspace } = conversation;
  if (reply.startFrom === 'previous' && conversation.turns.find((turn) => turn.id === id - 1)?.isApplied)
    throw new InputError('The last request changed the plan itself. The Undo button takes that back.');
  const undone = reply.startFrom === 'previous' ? conversation.revertible(table) : undefined;
  if (reply.startFrom === 'previous' && !undone) throw new InputError('No request has changed the view yet.');
  const before = lookOf(workspace.viewOf(table));
  const start = reply.startFrom === 'default' ? {} : (undone?.before ?? before);
  const after = mergeChange({ table: table.key, ...start }, table, changeOf(reply));
  const isChanged = !sameJson(
    JSON.parse(JSON.stringify(before)) as Json,
    JSON.parse(JSON.stringify(lookOf(after))) as Json,
  );
  if (isChanged) workspace.changeView(lookOf(after), table);
  if (undone) conversation.update(undone.id, { state: 'reverted' });
  const isOnlyView = reply.questions.length + reply.changes.length === 0;
  const result = {
    chips: chipsOf(after, table).map(({ text }) => text),
    count: countText(matchingRows(after, table).length, table),
  };
  const chips = result.chips.length > 0 ? `: ${result.chips.join('; ')}` : '';
  const done = isChanged ? `The view shows ${result.count}${chips}.` : isOnlyView ? 'The view stays as it is.' : '';
  const hint = reply.gridState.filter ? hintFor(after, table) : undefined;
  return {
    text: [model === undefined ? reply.explanation : done, hint?.text].filter(Boolean).join(' '),
    ...((isChanged || isOnlyView) && { result }),
    ...(isChanged && !undone && { before }),
  };
}

/** Shows what the engine makes of a reply. The view changes last, so that it stays where a part cannot be done. */
export async function carryOut(
  conversation: Conversation,
  turn: Turn,
  reply: Reply,
  picked: Picked,
  signal: AbortSignal,
): Promise<void> {
  const { workspace } = conversation;
  const { book } = turn.table;
  if (reply.changes.length > 0 && book.isReadOnly)
    throw new InputError('This plan is read-only. To see what a change would do, ask “what if…”.');
  const answeredAt = conversation.edits;
  let outcome: Outcome;
  try {
    outcome = await outcomeOf(reply, new Finder(book, picked), () => forecastInWorker(book, signal));
  } catch (error) {
    if (!(error instanceof SeveralFit) || signal.aborted) throw error;
    conversation.update(turn.id, { state: 'declined', text: error.message, reply, choice: { unclear: error, picked } });
    return workspace.showPanel(ASK_PANEL);
  }
  if (signal.aborted) return;
  const { answers, proposal } = outcome;
  const { text: ofView, ...view } = changeView(conversation, turn, reply);
  const proposed = proposal && `Proposed: ${proposal.text}`;
  conversation.update(turn.id, {
    state: 'answered',
    text: [...answers.map(({ text }) => text), proposed, ofView].filter(Boolean).join(' '),
    ...(turn.model !== undefined && { modelWords: shownWords(reply.explanation) }),
    ...view,
    reply,
    answers,
    answeredAt,
    proposal,
  });
  if (proposal || answers.some(({ text }) => text.length > LONGEST_IN_STRIP)) workspace.showPanel(ASK_PANEL);
}

function askConsent(conversation: Conversation, id: number, found: string): Promise<boolean> {
  if (chosenModel()?.sendsLookUps) return Promise.resolve(true);
  return new Promise((resolve) => {
    const decide = (isAllowed: boolean): void => {
      conversation.update(id, { consent: undefined });
      resolve(isAllowed);
    };
    conversation.update(id, { consent: { found, decide } });
    conversation.workspace.showPanel(ASK_PANEL);
  });
}

export async function runRequest(conversation: Conversation, turn: Turn, signal: AbortSignal): Promise<void> {
  const { id, request, table } = turn;
  const settings = chosenModel();
  const sent: string[] = [];
  const model: ModelCall | undefined = settings && {
    client: await clientFor(settings),
    signal,
    onSend(body) {
      sent.push(spelt(body));
      conversation.update(id, { sent: [...sent] });
    },
    consent: (found) => (signal.aborted ? Promise.resolve(false) : askConsent(conversation, id, found)),
    forecast: () => forecastInWorker(table.book, signal),
  };
  if (signal.aborted) return;
  const { workspace } = conversation;
  const ask = (text: string): Promise<Reply> =>
    answer(askedOf(conversation, text, table), abilitiesOf(workspace, table), model);
  let reply = await ask(request);
  // Only now, since the words may be part of a name or a value.
  const spelled = !reply.understood && workspace.ownPerson && spelledOutFor(workspace.ownPerson, request);
  if (spelled && !signal.aborted) reply = await ask(spelled);
  if (signal.aborted) return;
  if (reply.understood) return carryOut(conversation, turn, reply, new Map(), signal);
  const words = model
    ? { text: 'The model could not do that.', modelWords: shownWords(reply.explanation) }
    : { text: reply.explanation };
  conversation.update(id, { state: 'declined', reply, ...words });
}
