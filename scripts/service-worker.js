// Keeps the built site for use offline. The build puts VERSION and FILES before this, and writes it beside index.html.
/* global VERSION, FILES */

// Several copies of the site may share one origin, each under its own path.
const PREFIX = `backplan ${registration.scope} `;
const CACHE = PREFIX + VERSION;
const FRONT_PAGE = new URL('./', location.href).href;
const KEPT = new Set(FILES.map((path) => new URL(path, location.href).href));

addEventListener('install', (event) => {
  const requests = [FRONT_PAGE, ...KEPT].map((url) => new Request(url, { cache: 'no-cache' }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

// A new version takes over only once the old one's tabs are closed, so none of them loses the code it still needs.
addEventListener('activate', (event) => {
  const dropOld = async () => {
    for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
    await clients.claim();
  };
  event.waitUntil(dropOld());
});

const kept = (url) => caches.match(url, { cacheName: CACHE, ignoreVary: true });

addEventListener('fetch', (event) => {
  const { request } = event;
  const url = request.url.replace(/(index\.html)?([?#].*)?$/, '');
  if (request.method !== 'GET' || (url !== FRONT_PAGE && !KEPT.has(url))) return;
  // An asset's name changes with its contents. Anything else may be newer on the host.
  if (url.startsWith(`${FRONT_PAGE}assets/`))
    event.respondWith(kept(url).then((response) => response ?? fetch(request)));
  else event.respondWith(fetch(request).catch(async () => (await kept(url)) ?? Response.error()));
});
