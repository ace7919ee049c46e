// The site's own few duties: its URL parameters, its language, the samples, launched files, and working offline.
import { english, message } from '../src/messages/site.js';
import type { Cause, OrielViewer, ViewerEvent } from '../src/api.js';

const showcase = 'samples/showcase.ifc';
const inShowcase = { eye: [1.7, 0.45, 1.4], target: [4.5, 5, 1.2], fieldOfView: 54 } as const;

/** How an installed app is given the files that the user has opened with it. Only Chromium has it. */
declare const launchQueue:
  { setConsumer(consumer: (launch: { files: FileSystemFileHandle[] }) => void): void } | undefined;

function openLaunchedFiles(viewer: OrielViewer): void {
  if (typeof launchQueue === 'undefined') return;
  launchQueue.setConsumer(({ files }) => {
    const open = async () => {
      const [first, ...rest] = await Promise.all(files.map((handle) => handle.getFile()));
      if (!first) return;
      // The element shows any failure.
      await Promise.allSettled([
        viewer.load(first, { user: true }),
        ...rest.map((file) => viewer.add(file, { user: true })),
      ]);
    };
    void open();
  });
}

/** Opens the models that the `src` parameters of a query name, or else the showcase. */
async function openAll(viewer: OrielViewer, search: string, cause: Cause): Promise<void> {
  const [first = showcase, ...rest] = new URLSearchParams(search).getAll('src').filter(Boolean);
  // The showcase is a room, so the camera steps inside as soon as there is something to see.
  const stepInside = ({ detail }: ViewerEvent<'progress'>) => {
    if (detail.phase !== 'meshing') return;
    viewer.removeEventListener('progress', stepInside);
    viewer.camera.set(inShowcase);
  };
  if (first === showcase) viewer.addEventListener('progress', stepInside);
  // The element shows any failure.
  await Promise.allSettled([
    viewer.load(first, cause),
    ...rest.map((src) => viewer.add(src, cause)),
  ]);
  viewer.removeEventListener('progress', stepInside);
  if (viewer.models.length > 0) openTools(viewer, new URLSearchParams(search));
}

/** `?panel=` names a panel to open, and `?ids=` and `?bcf=` files for their tools. */
function openTools(viewer: OrielViewer, parameters: URLSearchParams): void {
  const panel = parameters.get('panel');
  // Each is cleared first, so that a sample that is chosen again is opened again.
  if (panel) for (const value of ['', panel]) viewer.setAttribute('panels', value);
  for (const name of ['ids', 'bcf'] as const) {
    viewer[name] = undefined;
    viewer[name] = parameters.get(name);
  }
}

/** Keeps the address true to the open models, so that a link to the view opens them too. */
function showInAddress({ models, backend }: OrielViewer): void {
  const here = new URL('.', location.href).href;
  const sources = models.flatMap(({ url }) =>
    url ? [url.startsWith(here) ? url.slice(here.length) : url] : [],
  );
  const parameters = [...new Set(sources)].map(
    (src) => `src=${encodeURIComponent(src).replaceAll('%2F', '/')}`,
  );
  if (backend !== 'auto') parameters.push(`backend=${backend}`);
  const query = parameters.join('&');
  history.replaceState(null, '', location.pathname + (query && `?${query}`));
}

function showTitle(viewer: OrielViewer): void {
  const [first] = viewer.models;
  document.title = viewer.textOf(
    first ? message('site.model-title', { name: first.name }) : message('site.title'),
  );
}

/** The languages that Oriel comes in, each with its script: Traditional Chinese is not among them. */
const languages = ['en-Latn', 'de-Latn', 'fr-Latn', 'ko-Kore', 'zh-Hans'];

/** Gives the page the first of the browser's languages that Oriel has. The viewer follows it. */
function followBrowserLanguage(): void {
  const isOffered = (tag: string) => {
    try {
      const { language, script } = new Intl.Locale(tag).maximize();
      return languages.includes(`${language}-${script}`);
    } catch {
      // Some systems give the browser a locale that is no language tag, such as `en-US@posix`.
      return false;
    }
  };
  document.documentElement.lang = navigator.languages.find(isOffered) ?? 'en';
}

/** Writes the header and the menu of samples in the viewer's language. */
function showTexts(viewer: OrielViewer): void {
  // The `lang` of the page stays as it is, since the user can choose to follow it again.
  document.body.lang = viewer.textOf(message('site.language'));
  for (const [code, text] of Object.entries(english)) {
    const element = document.querySelector(`[data-text="${code}"]`);
    element?.replaceChildren(viewer.textOf({ code, message: text }));
  }
  viewer.querySelector('nav')?.setAttribute('aria-label', viewer.textOf(message('site.samples')));
}

function start(viewer: OrielViewer): void {
  const backend = new URLSearchParams(location.search).get('backend');
  if (backend) viewer.setAttribute('backend', backend);
  viewer.addEventListener('change', ({ detail }) => {
    showTitle(viewer);
    if (detail.aspect === 'language') showTexts(viewer);
    if (detail.aspect !== 'models') return;
    const [first] = viewer.models;
    // A link to a view of a local file must outlast the showcase, which its own file then replaces.
    const keptHash = first && !first.url ? location.hash : '';
    if (detail.user && first) showInAddress(viewer);
    if (keptHash) history.replaceState(null, '', keptHash);
  });
  for (const sample of viewer.querySelectorAll('a')) {
    sample.addEventListener('click', (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      void openAll(viewer, sample.search, { user: true });
    });
  }
  // A file that misses the viewer must not make the browser leave the page.
  for (const type of ['dragover', 'drop'])
    addEventListener(type, (event) => event.preventDefault());
  showTexts(viewer);
  viewer.focus();
  void openAll(viewer, location.search, { user: false }).then(keepForOffline);
  openLaunchedFiles(viewer);
}

/** Starts the service worker. It waits for the first model, so as not to compete with it. Service workers exist only on secure origins. */
async function keepForOffline(): Promise<void> {
  if ('serviceWorker' in navigator)
    await navigator.serviceWorker.register('offline.js').catch(() => undefined);
}

followBrowserLanguage();
await customElements.whenDefined('oriel-viewer');
const viewer = document.querySelector('oriel-viewer');
if (viewer) start(viewer);
