import { zoomLevels } from '../../timeline/time/zoom-levels';
import type { ZoomLevel } from '../../timeline/time/zoom-levels';
import type { ZoomPreset } from '../../timeline/time/presets';
import type { Page } from '../page';

const levels = new WeakMap<Page, readonly ZoomLevel[]>();

/** Call before the page shows. Throws where a preset is unsound. */
export function addZoomPresets(page: Page, presets: readonly ZoomPreset[]): void {
  levels.set(page, zoomLevels(presets));
}

export function zoomLevelsOf(page: Page): readonly ZoomLevel[] {
  if (!levels.has(page)) addZoomPresets(page, []);
  return levels.get(page)!;
}
