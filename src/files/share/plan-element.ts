import { FileError } from '../file-error';

/** The element by which a page carries the plan that it opens. */
export interface PlanElement {
  /** Names the plan's copy in the browser's storage. */
  readonly key: string;
  /** The text of a plan file, or else `url` is where to fetch it. */
  readonly plan?: string;
  readonly url?: string;
  readonly readOnly?: boolean;
  /** The AG Grid licence key of whoever shared the page. */
  readonly gridKey?: string;
}

export const PLAN_ELEMENT_ID = 'backplan-plan';
const OPENING = `<script type="application/json" id="${PLAN_ELEMENT_ID}">`;

export function planElement(contents: PlanElement): string {
  // With no "<" in it, no text of the plan can end the element.
  return `${OPENING}${JSON.stringify(contents).replaceAll('<', '\\u003c')}</script>`;
}

function parseElement(text: string): Partial<PlanElement> {
  try {
    return (JSON.parse(text) ?? {}) as Partial<PlanElement>;
  } catch {
    throw new FileError('The plan in this web page is damaged or cut short. Ask for the file again.');
  }
}

/** The text of the plan file in a page's source. */
export function planInPage(page: string): string {
  const start = page.indexOf(OPENING);
  const { plan } = start < 0 ? {} : parseElement(page.slice(start + OPENING.length, page.indexOf('</', start)));
  if (typeof plan === 'string') return plan;
  throw new FileError('This web page holds no Backplan plan. If it shows a task list, copy that and paste it.');
}
