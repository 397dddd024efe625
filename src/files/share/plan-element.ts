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

/** The text of the plan file in a page's source, if it has one that is whole. */
export function planInPage(page: string): string | undefined {
  const start = page.indexOf(OPENING);
  if (start < 0) return undefined;
  try {
    const { plan } = JSON.parse(page.slice(start + OPENING.length, page.indexOf('</', start))) as PlanElement;
    return typeof plan === 'string' ? plan : undefined;
  } catch {
    return undefined;
  }
}
