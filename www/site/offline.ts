// The service worker: keeps a copy of the site, for when the network fails. It keeps nothing of the user's.
export {};

/** Given by the build. */
declare const siteFiles: string[];
declare const siteVersion: string;

// The project is typed against the DOM, which has no service worker scope.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
/** Several copies of the site may share an origin. */
const family = `oriel ${scope} `;
const cacheName = family + siteVersion;

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll(siteFiles.map((file) => new Request(file, { cache: 'no-cache' })));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all([...old.map((name) => caches.delete(name)), self.clients.claim()]);
}

async function fetchOrRecall(request: Request, file: string): Promise<Response> {
  return fetch(request).catch(
    async () => (await caches.match(file, { cacheName, ignoreVary: true })) ?? Response.error(),
  );
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('fetch', (event) => {
  const { url, method } = event.request;
  const file = url.slice(scope.length).replace(/[?#].*/, '') || 'index.html';
  if (method === 'GET' && url.startsWith(scope) && siteFiles.includes(file))
    event.respondWith(fetchOrRecall(event.request, file));
});
