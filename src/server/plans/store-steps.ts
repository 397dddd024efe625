// How a step gets into a plan: its author's role is checked, the engine runs it, and it is stored with its outcome.
import type { Result, ToolCall } from '../../mcp/declaration';
import { restoreTitle } from '../../team/history';
import type { Author } from '../../team/protocol';
import type { Access, Role } from '../../team/roles';
import { accessTo } from '../access/gate';
import type { Account } from '../access/gate';
import { requireAccess } from '../access/guard';
import type { Ran } from '../engine/engine';
import type { GivenStep, RefusedStep, Writer } from '../engine/run-steps';
import { HttpError } from '../errors';
import { planAt, stepAt, stepRow } from '../store/plan-log';
import type { Writing } from '../store/plan-log';
import type { StepRow } from '../store/tables';
import { EngineStopped } from './engine-process';
import type { EngineProcess } from './engine-process';
import type { OpenPlan } from './open-plan';

/** What came of a step. */
export interface Outcome extends Partial<RefusedStep> {
  readonly id: string;
  /** The plan's, after the step. */
  readonly revision: number;
  readonly isStored: boolean;
  readonly added: readonly number[];
}

export interface Answer {
  readonly revision: number;
  readonly outcomes: readonly Outcome[];
}

async function knownOutcomes(
  { database }: Writing,
  plan: string,
  account: string,
  ids: readonly string[],
): Promise<Outcome[]> {
  const own = database.selectFrom('outcomes').where('plan', '=', plan).where('account', '=', account);
  const rows = await own.where('id', 'in', ids).select('outcome').execute();
  return rows.map(({ outcome }) => JSON.parse(outcome) as Outcome);
}

async function record(
  writing: Writing,
  plan: string,
  author: Author,
  ids: readonly string[],
  ran: Ran,
): Promise<Answer> {
  const steps: StepRow[] = [];
  const outcomes = ran.steps.map((step, place): Outcome => {
    const [id, revision] = [ids[place]!, writing.head + steps.length];
    if ('cause' in step) return { id, revision, isStored: false, added: [], ...step };
    const { title, changes, added } = step;
    if (changes === undefined) return { id, revision, isStored: false, added };
    steps.push(stepRow({ plan, revision: revision + 1, id }, author, title, changes));
    return { id, revision: revision + 1, isStored: true, added };
  });
  const rows = outcomes.map((outcome) => ({
    plan,
    account: author.id,
    id: outcome.id,
    outcome: JSON.stringify(outcome),
  }));
  await writing.add({ steps, outcomes: rows, name: ran.name });
  return { revision: writing.head + steps.length, outcomes };
}

/** Where any of the ids has been seen, nothing is run, and the answer holds only what came of those. */
function store(
  plan: OpenPlan,
  account: Account,
  ids: readonly string[],
  least: Access,
  run: (engine: EngineProcess, writing: Writing, writer: Writer) => Promise<Ran>,
): Promise<Answer> {
  return plan.write(async (engine, writing) => {
    // Read now, for the role may have changed while the step waited its turn.
    const role = await accessTo(writing.database, plan.id, { account });
    requireAccess(role, 'viewer');
    const known = await knownOutcomes(writing, plan.id, account.id, ids);
    if (known.length > 0) return { revision: writing.head, outcomes: known };
    const refuseAll = (error: unknown): Ran => {
      if (!(error instanceof HttpError) || (error instanceof EngineStopped && !error.isTooCostly)) throw error;
      return { steps: ids.map(() => ({ cause: error.message, isForbidden: error.statusCode === 403 })), name: '' };
    };
    const allowed = async (): Promise<Ran> => {
      requireAccess(role, least);
      return run(engine, writing, { id: account.id, name: account.name, role: role as Role });
    };
    return record(writing, plan.id, account, ids, await allowed().catch(refuseAll));
  });
}

export function storeSteps(plan: OpenPlan, account: Account, steps: readonly GivenStep[]): Promise<Answer> {
  const ids = steps.map(({ id }) => id);
  return store(plan, account, ids, 'commenter', (engine, _, writer) => engine.call('run', steps, writer));
}

/** Its names and formulas are worked out under the lock, so they find the rows that the step then changes. */
export async function storeToolCall(
  plan: OpenPlan,
  account: Account,
  call: ToolCall,
  today: string | undefined,
): Promise<Result> {
  let result: Result = {};
  const { outcomes } = await store(plan, account, [crypto.randomUUID()], 'editor', async (engine, _, writer) => {
    const ran = await engine.call('writeWithTool', call, writer, today);
    result = ran.result;
    return ran;
  });
  const { cause, isForbidden, revision } = outcomes[0]!;
  if (cause !== undefined) throw new HttpError(isForbidden ? 403 : 422, cause);
  return { ...result, revision };
}

export const noRevision = (revision: number): HttpError => new HttpError(422, `The plan has no revision ${revision}.`);

/** Brings back the plan as it was at a revision, as a new step, so the states between are not lost either. */
export function restoreRevision(plan: OpenPlan, account: Account, id: string, revision: number): Promise<Answer> {
  return store(plan, account, [id], 'editor', async (engine, { database }) => {
    const step = await stepAt(database, plan.id, revision);
    if (!step) throw noRevision(revision);
    return engine.call('restore', await planAt(database, plan.id, revision), restoreTitle(step.at));
  });
}
