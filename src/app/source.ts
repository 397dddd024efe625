import type { PlanDocument } from '../tables/document';

/** A plan that comes with the page, as opposed to one of the planner's own list. */
export interface Source {
  /** Names its copy in the browser's storage, which keeps the edits made to it. */
  readonly key: string;
  readonly isReadOnly?: boolean;
  /** Throws an error whose message is for the planner. */
  read(): Promise<PlanDocument>;
}

interface Embedded {
  readonly key: string;
  readonly plan?: string;
  readonly url?: string;
  readonly readOnly?: boolean;
}

/** The plan that `backplan serve` or a shared file put into the page. */
export function findSource(): Source | undefined {
  const text = document.getElementById('backplan-plan')?.textContent;
  if (!text) return undefined;
  const { key, plan, url, readOnly } = JSON.parse(text) as Embedded;
  const read = async (): Promise<PlanDocument> => {
    const { readPlanFile } = await import('../files/plan-file');
    return readPlanFile(plan ?? (await (await fetch(url!)).text()));
  };
  return { key, isReadOnly: readOnly, read };
}
