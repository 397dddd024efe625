import type { Colour } from '../scene/bars';
import type { Lane } from '../scene/scene';
import type { TimelineSettings } from '../settings';

interface LegendEntry extends Required<Colour> {
  readonly isPale?: boolean;
}

const MOST_COLOURS = 7;

/** What the colours of some bars stand for. Key results need no entry, as their flags have their colours. */
export function legendOf(lanes: readonly Lane[], { colour, hidden }: TimelineSettings): LegendEntry[] {
  const bars = lanes.flatMap(({ bar }) => (bar?.kind === 'task' || bar?.kind === 'milestone' ? bar : []));
  const tones = new Map(
    bars.flatMap(({ meaning, tone }) => (meaning && colour !== 'keyResult' ? [[meaning, tone]] : [])),
  );
  const entries: LegendEntry[] = [...tones].map(([meaning, tone]) => ({ meaning, tone })).slice(0, MOST_COLOURS);
  entries.sort((a, b) => a.meaning.localeCompare(b.meaning));
  if (colour === 'critical' || hidden.includes('critical') || !bars.some(({ slack }) => slack?.isCritical === false))
    return entries;
  const tone = colour === 'keyResult' ? 'accent' : 'neutral';
  return [...entries, { meaning: 'Critical', tone }, { meaning: 'Has slack', tone, isPale: true }];
}
