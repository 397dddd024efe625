import type { ComponentType, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

/** A component whose code is fetched when it is first shown, which keeps it out of the first screen. */
export function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined;
  return function OnDemand(props: Props): JSX.Element | null {
    const [state, setState] = useState<'loading' | 'loaded' | 'failed'>('loading');
    useEffect(() => {
      const keep = (component: ComponentType<Props>): void => {
        Loaded = component;
        setState('loaded');
      };
      if (!Loaded) load().then(keep, () => setState('failed'));
    }, []);
    if (Loaded) return <Loaded {...props} />;
    return state === 'failed' ? (
      <p class="bp-empty" role="alert">
        This part of Backplan could not be loaded. Check the connection and reload the page.
      </p>
    ) : null;
  };
}
