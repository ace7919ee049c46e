// usage: npm run bench:workers -- [--runs N] [--backend webgpu|webgl] FOLDER-OR-FILE...
// Loads each model in Chromium with one worker and with two, in turns, from a server that sends no COOP or COEP.
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import type { OpenOptions } from '../../www/src/generated/engine.js';
import { buildPackage } from '../build.js';
import { dist, plainName } from '../bundle.js';
import type { Route } from '../serve.js';
import { launchChromium } from '../setup/browser.js';
import { root, whenMain } from '../setup/shell.js';
import type * as Workers from '../bench-page/workers.js';
import { serveBenchPage } from '../bench-page/serve.js';
import type { Load } from '../bench-page/watch.js';
import { median, table, whole } from './figures.js';
import { findModels } from './models.js';
import { withViewer } from './page.js';

declare const tools: typeof Workers;

type Run = Load & { alone: number };

/** The page is bundled from the sources, which ask for the package's files by their plain names. */
const addHash: Route = (request) => {
  const hashed = readdirSync(dist).find((name) => `/${plainName(name)}` === request.url);
  if (hashed) request.url = `/dist/${hashed}`;
  return false;
};

/** The workers with no view, once V8 has optimised the engine, so that they have the cores to themselves. */
export async function timeAlone(
  path: string,
  runs: number,
  options: OpenOptions = {},
): Promise<[number, number][]> {
  const mounts = { '/model/': dirname(path), '/dist/': dist };
  const server = await serveBenchPage(join(root, 'scripts/bench-page/workers.ts'), mounts, addHash);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    const request = [`/model/${encodeURIComponent(basename(path))}`, runs, options] as const;
    return await page.evaluate((request) => tools.timeOneAndTwo(...request), request);
  } finally {
    await browser.close();
    server.close();
  }
}

/** `base` has the runs to compare these with. */
function cells(runs: Run[], base?: Run[]): string[] {
  const middle = (runs: Run[], key: keyof Run) => median(runs.map((run) => run[key]));
  const time = (key: keyof Run) =>
    whole(middle(runs, key)) +
    (base ? ` (${(middle(base, key) / middle(runs, key)).toFixed(2)}×)` : '');
  const share = middle(runs, 'firstElements') / middle(runs, 'whole');
  const longest = Math.max(...runs.map((run) => run.longestTask));
  const first = `${whole(middle(runs, 'firstElements'))} (${whole(100 * share)}%)`;
  return [
    first,
    time('meshed'),
    time('whole'),
    longest > 0 ? whole(longest) : 'under 50',
    time('alone'),
  ];
}

whenMain(import.meta.url, async () => {
  const options = {
    runs: { type: 'string', default: '5' },
    backend: { type: 'string', default: 'webgpu' },
  } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  await buildPackage();
  const times = ['First elements', 'Meshed', 'Whole', 'Longest task', 'Workers alone'];
  const row = table('Model', 'Workers', ...times.map((heading) => `${heading}, ms`));
  for (const { name, path } of findModels(positionals)) {
    const load = (workers: number) =>
      withViewer(path, { backend: values.backend, workers }, (load) => load);
    const [one, two]: [Run[], Run[]] = [[], []];
    for (const alone of await timeAlone(path, Number(values.runs))) {
      one.push({ ...(await load(1)), alone: alone[0] });
      two.push({ ...(await load(2)), alone: alone[1] });
    }
    row(name, '1', ...cells(one));
    row(name, '2', ...cells(two, one));
  }
});
