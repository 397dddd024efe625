/** The element by which a page carries the plan that it opens. */
export interface PlanElement {
  /** Names the plan's copy in the browser's storage. */
  readonly key: string;
  /** The text of a plan file, or else `url` is where to fetch it. */
  readonly plan?: string;
  readonly url?: string;
  readonly readOnly?: boolean;
}

const OPENING = '<script type="application/json" id="backplan-plan">';

export function withPlanElement(page: string, contents: PlanElement): string {
  // With no "<" in it, no text of the plan can end the element.
  const json = JSON.stringify(contents).replaceAll('<', '\\u003c');
  const end = page.lastIndexOf('</body>');
  return `${page.slice(0, end)}${OPENING}${json}</script>${page.slice(end)}`;
}
