import { observable, runInAction } from 'mobx';
import { NO_MODEL } from '../../ai/model/settings';
import type { ModelSettings } from '../../ai/model/settings';
import { fieldsOf } from '../../plan/filters/grid-model';
import { recall, remember } from '../storage/remembered';

/** The planner's choice of model. It belongs to the browser and never goes into a plan. */
export interface AskSettings extends ModelSettings {
  readonly usesModel: boolean;
}

/** All pages opened from files share their storage, so there a key stays in memory, and a stranger's page cannot name a server. */
const hasOwnStorage = (): boolean => typeof location !== 'undefined' && location.protocol !== 'file:';

function recalled(): AskSettings {
  const settings = { ...NO_MODEL, usesModel: false };
  if (!hasOwnStorage()) return settings;
  try {
    const stored = Object.entries(fieldsOf(JSON.parse(recall('localStorage', 'ask') ?? '{}')));
    const fitting = stored.filter(([name, value]) => typeof value === typeof fieldsOf(settings)[name]);
    return { ...settings, ...Object.fromEntries(fitting), key: recall('sessionStorage', 'askKey') ?? '' };
  } catch {
    return settings;
  }
}

const current = observable.box<AskSettings>(recalled(), { deep: false });

export function askSettings(): AskSettings {
  return current.get();
}

/** The settings, where a model is to answer. */
export function chosenModel(): ModelSettings | undefined {
  return current.get().usesModel ? current.get() : undefined;
}

export function changeAskSettings(parts: Partial<AskSettings>): void {
  runInAction(() => current.set({ ...current.get(), ...parts }));
  if (!hasOwnStorage()) return;
  const { key, ...rest } = current.get();
  remember('localStorage', 'ask', JSON.stringify(rest));
  remember('sessionStorage', 'askKey', key);
}
