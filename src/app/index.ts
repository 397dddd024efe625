import { Plan } from '../library/plan';
import type { ZoomPreset } from '../timeline/time/presets';
import { hostFeature } from './embedding/host-feature';
import { checkOptions } from './embedding/options';
import { bookToShow } from './embedding/shown-book';
import type { AskResult, MenuItem, Mounted, MountOptions, PlanSelection, PlanView } from './embedding/types';
import { SAMPLES } from './features';
import { Page } from './page';
import { show } from './show';
import { addZoomPresets } from './timeline/presets';

export type { AskResult, MenuItem, Mounted, MountOptions, PlanSelection, PlanView, ZoomPreset };

/** Shows a plan in an element, which needs a height. The plan is not saved: that is up to the page around it. */
export function mount(element: HTMLElement, options: MountOptions = {}): Mounted {
  if (!element) throw new TypeError(`mount needs an element to show the plan in, and got ${String(element)}.`);
  checkOptions(options);
  const { plan = Plan.fromRows({}), zoomPresets = [], theme, licenseKey } = options;
  const page = new Page(SAMPLES);
  try {
    page.host = hostFeature(options);
    page.settings.fix({ theme, licenceKey: licenseKey });
    addZoomPresets(page, zoomPresets);
    page.showPlan(plan, bookToShow(plan, options, page.life));
  } catch (error) {
    page.destroy();
    throw error;
  }
  return show(element, page);
}
