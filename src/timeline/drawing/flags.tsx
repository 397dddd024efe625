import type { JSX } from 'preact';
import type { Flag } from '../scene/flags';
import type { Frame } from './frame';
import { fitted, textWidth } from './text';

interface FlagsProps {
  readonly frame: Frame;
  readonly flags: readonly Flag[];
}

const HEIGHT = 19;
const GAP = 3;
const PADDING = 7;
const WIDEST = 150;
const LEVELS = 3;

/** Names a flag in the page, so that a press on it can be traced back. */
export const flagId = ({ anchor }: Flag): string => (typeof anchor === 'string' ? anchor : String(anchor.id));

function inSight({ frame, flags }: FlagsProps): { flag: Flag; x: number }[] {
  return flags.map((flag) => ({ flag, x: frame.x(flag.time) })).filter(({ x }) => x >= 0 && x <= frame.width);
}

/** The upright lines of the due dates, behind the bars. */
export function FlagPoles(props: FlagsProps): JSX.Element {
  const { headerHeight, height } = props.frame;
  return (
    <g>
      {inSight(props).map(({ flag, x }) => (
        <path key={flagId(flag)} class="bp-chart-pole" data-tone={flag.tone} d={`M${x} ${headerHeight}V${height}`} />
      ))}
    </g>
  );
}

/** A flag flies on the side where its tasks are not, and lower down where another is in its way. */
export function Flags(props: FlagsProps): JSX.Element {
  const { headerHeight, datesHeight, width: edge } = props.frame;
  const taken: { left: number; right: number; level: number }[] = [];
  const room = headerHeight - datesHeight;
  const topOf = (level: number): number =>
    datesHeight + 7 + level * (HEIGHT + GAP) + (level > 0 && room > HEIGHT ? room - HEIGHT - GAP : 0);
  const draw = ({ flag, x }: { flag: Flag; x: number }): JSX.Element => {
    const label = fitted(flag.label, WIDEST, 11, 600);
    const width = textWidth(label, 11, 600) + 2 * PADDING;
    const fliesBack = flag.anchor === 'start' && (x >= width || room < HEIGHT);
    const left = fliesBack || x + width > edge ? x - width : x;
    const isFree = (level: number): boolean =>
      taken.every((other) => other.level !== level || other.left > left + width + GAP || other.right < left - GAP);
    const level = left < 0 ? undefined : Array.from({ length: LEVELS }, (_, index) => index).find(isFree);
    if (level !== undefined) taken.push({ left, right: left + width, level });
    const top = topOf(level ?? 0);
    const [reach, turn] = left < x ? [4 - width, -4] : [width - 4, 4];
    return (
      <g key={flagId(flag)} class="bp-chart-flag" data-tone={flag.tone} data-flag={flagId(flag)}>
        <rect class="bp-chart-hit" x={x - 7} y={datesHeight - 9} width={14} height={16} />
        <path class="bp-chart-pole" d={`M${x} ${datesHeight}V${headerHeight}`} />
        {level !== undefined && (
          <>
            <path
              class="bp-chart-flag-cloth"
              d={`M${x} ${top}h${reach}q${turn} 0 ${turn} 4v${HEIGHT - 8}q0 4 ${-turn} 4H${x}Z`}
            />
            <text x={left + PADDING} y={top + 13.5}>
              {label}
            </text>
          </>
        )}
        <path class="bp-chart-flag-pin" d={`M${x} ${datesHeight - 6}l5 5l-5 5l-5 -5Z`} />
      </g>
    );
  };
  return <g>{inSight(props).reverse().map(draw)}</g>;
}
