import { FileError } from '../files/file-error';
import { checkLimit } from '../files/limits';
import { unpackPlan } from '../files/share/link';
import { PLAN_ELEMENT_ID, type PlanElement } from '../files/share/plan-element';
import type { PlanDocument } from '../tables/document';
import { fingerprint } from './storage/hashes';

/** A plan that comes with the page or its address, as opposed to one of the planner's own list. */
export interface Source {
  /** Names its copy in the browser's storage, which keeps the edits made to it. */
  readonly key: string;
  readonly isReadOnly?: boolean;
  readonly gridKey?: string;
  /** Throws an error whose message is for the planner. */
  read(): Promise<PlanDocument>;
}

/** What stands before the plan in a link's fragment. */
export const LINK_PARTS = { editable: 'plan', readOnly: 'view' } as const;

const readText = async (text: string): Promise<PlanDocument> => (await import('../files/plan-file')).readPlanFile(text);

async function fetchPlan(address: string): Promise<string> {
  const url = URL.canParse(address, location.href) ? new URL(address, location.href) : undefined;
  if (url?.origin !== location.origin || !url.protocol.startsWith('http'))
    throw new FileError('?plan= opens only a file on this same site. Download the plan, and open it here.');
  const response = await fetch(url, { mode: 'same-origin', cache: 'no-cache' }).catch(() => undefined);
  if (!response?.ok)
    throw new FileError(
      `The plan at ${address} could not be fetched (${response ? `error ${response.status}` : 'no connection'}).`,
    );
  checkLimit('bytes', Number(response.headers.get('content-length')));
  return response.text();
}

function linkSource(): Source | undefined {
  // A mail program may take the full stop or bracket after a link for part of it.
  const [, part, packed = ''] = /^#(\w+)=([\w-]*)/.exec(location.hash) ?? [];
  if (part !== LINK_PARTS.editable && part !== LINK_PARTS.readOnly) return undefined;
  const read = async (): Promise<PlanDocument> => readText(await unpackPlan(packed));
  return { key: `${part}-${fingerprint(packed)}`, isReadOnly: part === LINK_PARTS.readOnly, read };
}

/** The key follows the file's contents, so edits survive a reload, and a file that has changed opens afresh. */
async function hostedSource(): Promise<Source | undefined> {
  const address = new URLSearchParams(location.search).get('plan');
  if (!address) return undefined;
  const fetched = fetchPlan(address);
  const text = await fetched.catch(() => '');
  return { key: `hosted-${fingerprint(address + text)}`, read: () => fetched.then(readText) };
}

/** The plan that `backplan serve` or a shared file put into the page. */
function embeddedSource(): Source | undefined {
  const text = document.getElementById(PLAN_ELEMENT_ID)?.textContent;
  if (!text) return undefined;
  const { key, plan, url = '', readOnly, gridKey } = JSON.parse(text) as PlanElement;
  return { key, isReadOnly: readOnly, gridKey, read: async () => readText(plan ?? (await fetchPlan(url))) };
}

export async function findSource(): Promise<Source | undefined> {
  return linkSource() ?? (await hostedSource()) ?? embeddedSource();
}
