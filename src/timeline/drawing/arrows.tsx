import type { JSX } from 'preact';
import type { Row } from '../../tables/row';
import type { Arrow } from '../scene/scene';
import { Each } from './each';
import type { Frame } from './frame';
import { arrowPaths, route } from './routes';

interface ArrowsProps {
  readonly frame: Frame;
  readonly arrows: readonly Arrow[];
  /** The task whose arrows stand out. */
  readonly selected?: Row;
}

/** From the faintest to the boldest, which is drawn on top. */
const LOOKS = ['plain', 'critical', 'selected', 'broken'] as const;

/** Names an arrow in the page, so that a press on it can be traced back. */
export const arrowId = ({ from, to }: Arrow): string => `${from.task.id} ${to.task.id}`;

export function Arrows({ frame, arrows, selected }: ArrowsProps): JSX.Element {
  const lookOf = ({ from, to, isBroken, isCritical }: Arrow): (typeof LOOKS)[number] => {
    if (isBroken) return 'broken';
    if (from.task === selected || to.task === selected) return 'selected';
    return isCritical && frame.shows('critical') ? 'critical' : 'plain';
  };
  const draw = (arrow: Arrow): JSX.Element | null => {
    const { from, to, type } = arrow;
    const [one, other] = [from, to].map(({ bar, line }) => frame.box(bar, line, bar.kind));
    if (Math.max(one!.right, other!.right) < 0 || Math.min(one!.left, other!.left) > frame.width) return null;
    const { line, head } = arrowPaths(route(type, one!, other!, frame.rowHeight));
    const id = arrowId(arrow);
    return (
      <g key={id} class="bp-chart-arrow" data-look={lookOf(arrow)} data-link={id}>
        <path class="bp-chart-hit" d={line} />
        <path class="bp-chart-arrow-line" d={line} />
        <path class="bp-chart-arrow-head" d={head} />
      </g>
    );
  };
  return <Each items={LOOKS.flatMap((look) => arrows.filter((arrow) => lookOf(arrow) === look))} draw={draw} />;
}
