// Runs in the browser: starts the viewer that the address names.
import { race, type StartRacer } from './racer.js';

const viewers: Record<string, () => Promise<{ start: StartRacer }>> = {
  oriel: () => import('./oriel.js'),
  'that-open': () => import('./that-open.js'),
  'ifc-lite': () => import('./ifc-lite.js'),
};

const name = new URLSearchParams(location.search).get('viewer') ?? '';
const load = viewers[name];
if (!load) throw new Error(`There is no viewer "${name}".`);
Object.assign(window, { race: load().then(({ start }) => race(start)) });
