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
/** Less than this would hold only a letter or two. */
const NARROWEST = 26;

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

interface Cloth {
  readonly label: string;
  readonly left: number;
  readonly width: number;
}

/** A flag flies on the side where its tasks are not or, failing that, where it has more room. */
function clothOf({ label, anchor }: Flag, x: number, from: number, to: number): Cloth | undefined {
  const widthOf = (text: string): number => textWidth(text, 11, 600) + 2 * PADDING;
  const wanted = widthOf(fitted(label, WIDEST, 11, 600));
  const [before, after] = [Math.min(x - from, wanted), Math.min(to - x, wanted)];
  const fliesBack = anchor === 'start' ? before >= after : before > after;
  const room = Math.max(before, after) - 2 * PADDING;
  if (room + 2 * PADDING < wanted && room < NARROWEST) return undefined;
  const text = fitted(label, room, 11, 600);
  return { label: text, width: widthOf(text), left: fliesBack ? x - widthOf(text) : x };
}

/** They keep to one row of the header, so that they cover no task. One with no room is a pin, and a tooltip names it. */
export function Flags(props: FlagsProps): JSX.Element {
  const { headerHeight, datesHeight, width: edge } = props.frame;
  const top = datesHeight + 7;
  const lastFirst = inSight(props).reverse();
  let freeUpTo = edge;
  const draw = ({ flag, x }: { flag: Flag; x: number }, place: number): JSX.Element => {
    // Of the flags of one day, the first gets the room after it and the second the room before.
    const earlier = lastFirst.slice(place + 1).find((other) => other.x < x);
    const cloth = clothOf(flag, x, x > freeUpTo + GAP ? x : (earlier?.x ?? -GAP) + GAP, freeUpTo);
    freeUpTo = Math.min(freeUpTo, (cloth?.left ?? x) - GAP);
    return (
      <g key={flagId(flag)} class="bp-chart-flag" data-tone={flag.tone} data-flag={flagId(flag)}>
        <rect class="bp-chart-hit" x={x - 7} y={datesHeight - 9} width={14} height={16} />
        <path class="bp-chart-pole" d={`M${x} ${datesHeight}V${headerHeight}`} />
        {cloth && <FlagCloth {...cloth} x={x} top={top} />}
        <path class="bp-chart-flag-pin" d={`M${x} ${datesHeight - 6}l5 5l-5 5l-5 -5Z`} />
      </g>
    );
  };
  return <g>{lastFirst.map(draw)}</g>;
}

function FlagCloth({ label, left, width, x, top }: Cloth & { readonly x: number; readonly top: number }): JSX.Element {
  const [reach, turn] = left < x ? [4 - width, -4] : [width - 4, 4];
  return (
    <>
      <path
        class="bp-chart-flag-cloth"
        d={`M${x} ${top}h${reach}q${turn} 0 ${turn} 4v${HEIGHT - 8}q0 4 ${-turn} 4H${x}Z`}
      />
      <text x={left + PADDING} y={top + 13.5}>
        {label}
      </text>
    </>
  );
}
