// The service worker. It keeps a copy of the site, and nothing of the user's.
//
// A page names its scripts by a hash of their content, and they name all their own files so. Such a
// file never changes: it comes from a copy if there is one, even that of an older version which an
// open tab still runs. A file with a plain name comes from the network while that answers.
export {};

/** The paths of this version's files. The build gives these three. */
declare const siteFiles: string[];
declare const siteVersion: string;
/** The hashed name of the site's script, by which this version's home page can be told. */
declare const siteScript: string;

// The project is typed against the DOM, which has no service worker scope.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: boolean }): Promise<{ id: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
/** Several copies of the site may share an origin, so the names of its caches start with this. */
const family = `oriel ${scope} `;
const cacheName = family + siteVersion;

/** After this time without an answer, a poor connection counts as none. */
const patienceMilliseconds = 3000;
const hashedName = /-[A-Z\d]{8}\.\w+$/;
/** The key under which an outdated cache lists the tabs that may still need it. */
const tabsKey = 'open-tabs.json';

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.delete(tabsKey);
  await Promise.all(siteFiles.map(async (file) => cache.put(file, await fetchToKeep(file))));
  await self.skipWaiting();
}

async function fetchToKeep(file: string): Promise<Response> {
  const isHashed = hashedName.test(file);
  const kept = isHashed ? await fromAnyVersion(file) : undefined;
  const response = kept ?? (await fetch(file, { cache: isHashed ? 'default' : 'no-cache' }));
  if (!response.ok) throw new Error(`${file}: ${response.status}`);
  if (file === 'index.html' && !(await response.clone().text()).includes(siteScript))
    throw new Error('The server has another version of the site by now.');
  // Many hosts redirect `index.html` to `./`. A browser shows no page from a response that was
  // redirected, but it does from a new one with the same content.
  return new Response(response.body, response);
}

async function activate(): Promise<void> {
  await self.clients.claim();
  await deleteUnusedVersions();
}

/** Deletes an older version once every tab that was open when it became outdated has closed. */
async function deleteUnusedVersions(): Promise<void> {
  const names = await versions();
  const tabs = (await self.clients.matchAll({ includeUncontrolled: true })).map(({ id }) => id);
  // The names are in the order in which the caches were made. A later one is being installed.
  for (const name of names.slice(0, Math.max(names.indexOf(cacheName), 0))) {
    const cache = await caches.open(name);
    const noted = await cache.match(tabsKey);
    const users = noted ? ((await noted.json()) as string[]) : tabs;
    if (!users.some((id) => tabs.includes(id))) await caches.delete(name);
    else if (!noted) await cache.put(tabsKey, Response.json(tabs));
  }
}

async function versions(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(family));
}

async function fromAnyVersion(file: string): Promise<Response | undefined> {
  for (const cacheName of await versions()) {
    const response = await caches.match(file, { cacheName, ignoreVary: true });
    if (response) return response;
  }
  return undefined;
}

async function copyFirst(request: Request, file: string): Promise<Response> {
  return (await fromAnyVersion(file)) ?? fetch(request);
}

async function networkFirst(request: Request, file: string): Promise<Response> {
  const fetching = fetch(request);
  const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, patienceMilliseconds));
  const response = await Promise.race([fetching.catch(() => undefined), tooLate]);
  // A redirect has the status 0. A request to sign in must reach the user.
  if (response && response.status !== 404 && response.status < 500) return response;
  return (await caches.match(file, { cacheName, ignoreVary: true })) ?? fetching;
}

/** The file that an address in the site stands for. Some hosts serve `embed.html` as `embed`. */
function fileAt(url: string): string {
  const path = url.slice(scope.length).replace(/[?#].*/, '') || 'index.html';
  return siteFiles.includes(`${path}.html`) ? `${path}.html` : path;
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  if (request.mode === 'navigate') event.waitUntil(deleteUnusedVersions());
  const file = fileAt(request.url);
  if (siteFiles.includes(file) && !hashedName.test(file))
    event.respondWith(networkFirst(request, file));
  else if (/\.(js|wasm|css)$/.test(file)) event.respondWith(copyFirst(request, file));
});
