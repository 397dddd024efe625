import type { Json } from '../tables/document';

export const COLOURINGS = {
  keyResult: 'Colour by key result',
  status: 'Colour by status',
  assignee: 'Colour by assignee',
  critical: 'Colour the critical chain red',
} as const;
export type Colouring = keyof typeof COLOURINGS;

/** What can be left out of the drawing. */
export const LAYERS = {
  links: 'Links',
  critical: 'Critical chain',
  slack: 'Slack',
  baseline: 'Baseline',
  names: 'Names',
} as const;
export type Layer = keyof typeof LAYERS;

export type TimelineSettings = {
  readonly colour: Colouring;
  readonly hidden: readonly Layer[];
  /** The name of a zoom preset. Without one, the timeline fits the plan. */
  readonly zoom?: string;
};

/** What a view holds may come from any file, so whatever is not understood is left at its default. */
export function readSettings(saved: Json | undefined): TimelineSettings {
  const { colour, hidden, zoom } = Object(saved) as Record<string, unknown>;
  return {
    colour: typeof colour === 'string' && Object.hasOwn(COLOURINGS, colour) ? (colour as Colouring) : 'keyResult',
    hidden: (Object.keys(LAYERS) as Layer[]).filter((layer) => Array.isArray(hidden) && hidden.includes(layer)),
    zoom: typeof zoom === 'string' ? zoom : undefined,
  };
}
