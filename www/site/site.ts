// The site's own few duties: `?src=`, the samples, and working offline.
import type { OrielViewer, ViewerEvent } from '../src/oriel-viewer.js';

const showcase = 'samples/showcase.ifc';
const inShowcase = { eye: [1.7, 0.45, 1.4], target: [4.5, 5, 1.2], fieldOfView: 54 } as const;
const siteTitle = document.title;

async function openAll(viewer: OrielViewer, search: string, user: boolean): Promise<void> {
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
    viewer.load(first, { user }),
    ...rest.map((src) => viewer.add(src, { user })),
  ]);
  viewer.removeEventListener('progress', stepInside);
}

/** Keeps the address true to the open models, so that a link to the view opens them too. */
function showInAddress({ models }: OrielViewer): void {
  const here = new URL('.', location.href).href;
  const sources = models.flatMap(({ url }) =>
    url ? [url.startsWith(here) ? url.slice(here.length) : url] : [],
  );
  const query = [...new Set(sources)]
    .map((src) => `src=${encodeURIComponent(src).replaceAll('%2F', '/')}`)
    .join('&');
  history.replaceState(null, '', location.pathname + (query && `?${query}`));
}

function start(viewer: OrielViewer): void {
  viewer.addEventListener('change', ({ detail }) => {
    if (detail.aspect !== 'models') return;
    const [first] = viewer.models;
    document.title = first ? `${first.name} – Oriel` : siteTitle;
    // A link to a view of a local file must outlast the showcase, which its own file then replaces.
    const keptHash = first && !first.url ? location.hash : '';
    if (detail.user && first) showInAddress(viewer);
    if (keptHash) history.replaceState(null, '', keptHash);
  });
  for (const sample of viewer.querySelectorAll('a')) {
    sample.addEventListener('click', (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      void openAll(viewer, sample.search, true);
    });
  }
  // A file that misses the viewer must not make the browser leave the page.
  for (const type of ['dragover', 'drop'])
    addEventListener(type, (event) => event.preventDefault());
  viewer.focus();
  void openAll(viewer, location.search, false).then(keepForOffline);
}

/** After the first model, so as not to compete with it. Service workers exist only on secure origins. */
async function keepForOffline(): Promise<void> {
  if ('serviceWorker' in navigator)
    await navigator.serviceWorker.register('offline.js').catch(() => undefined);
}

await customElements.whenDefined('oriel-viewer');
const viewer = document.querySelector('oriel-viewer');
if (viewer) start(viewer);
