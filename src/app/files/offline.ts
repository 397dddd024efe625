import { PLAN_ELEMENT_ID } from '../../files/share/plan-element';

/** The first screen has the network to itself for this long. */
const WAIT = 3000;

/** Has the browser keep the built site. A page that carries its own plan is a file or `backplan serve`, and has no need. */
export function keepForOffline(): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator) || document.getElementById(PLAN_ELEMENT_ID)) return;
  // Where the browser refuses, the site still works online.
  setTimeout(() => void navigator.serviceWorker.register('./service-worker.js').catch(() => undefined), WAIT);
}
