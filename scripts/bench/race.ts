// usage: npm run bench:race -- [--runs N] [--pictures FOLDER] FOLDER-OR-FILE...
// Times three viewers in Chromium, from choosing a file until the whole model is on screen. Each run
// is a fresh browser, and the viewers take turns.
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Page } from 'playwright-core';
import { build } from 'vite';
import { buildPackage } from '../build.js';
import { type Route, serve } from '../serve.js';
import { launchChromium } from '../setup/browser.js';
import { root, whenMain } from '../setup/shell.js';
import { geometricMean, median, table, times, whole } from './figures.js';
import { type BenchModel, findModels, scratchFolder } from './models.js';

const viewers = { oriel: 'Oriel', 'that-open': 'That Open', 'ifc-lite': 'ifc-lite' };
type Viewer = keyof typeof viewers;

/** Each viewer shows this first, so that starting it and the GPU is not taken for loading. */
const firstModel = join(root, 'assets/house.ifc');
const restMilliseconds = 1000;
const patienceMilliseconds = 300_000;

/** Only ifc-lite's page and its workers get the headers that shared memory needs. */
const isolate: Route = (request, response) => {
  if (/viewer=ifc-lite|^\/assets\//.test(request.url ?? '')) {
    response.setHeader('cross-origin-opener-policy', 'same-origin');
    response.setHeader('cross-origin-embedder-policy', 'require-corp');
  }
  return false;
};

async function serveRace() {
  const outDir = join(scratchFolder(), 'race');
  await build({
    root: join(root, 'scripts/bench-page/race'),
    logLevel: 'error',
    worker: { format: 'es' },
    build: { outDir },
  });
  const mounts = {
    '/dist/': join(root, 'www/dist'),
    '/web-ifc/': join(root, 'node_modules/web-ifc'),
    '/fragments/': join(root, 'node_modules/@thatopen/fragments/dist/Worker'),
    '/': outDir,
  };
  return serve(mounts, { route: isolate });
}

async function choose(page: Page, path: string): Promise<number> {
  await page.locator('body > input').setInputFiles(path);
  const lap = await page.waitForFunction('race.then(({ lap }) => lap)', undefined, {
    timeout: patienceMilliseconds,
  });
  return Number(await lap.jsonValue());
}

/** A failure is printed, and gives `NaN`. */
async function runOnce(url: string, viewer: Viewer, model: BenchModel, pictures?: string) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(`${url}/index.html?viewer=${viewer}`);
    await page.evaluate('race');
    await choose(page, firstModel);
    await page.evaluate('race.then((started) => started.close())');
    await page.waitForTimeout(restMilliseconds);
    const milliseconds = await choose(page, model.path);
    if (pictures) await page.screenshot({ path: join(pictures, `${model.name}-${viewer}.png`) });
    return milliseconds;
  } catch (error) {
    console.error(`${viewers[viewer]} failed on ${model.name}: ${String(error)}`);
    return NaN;
  } finally {
    await browser.close();
  }
}

whenMain(import.meta.url, async () => {
  const { values, positionals } = parseArgs({
    options: { runs: { type: 'string', default: '3' }, pictures: { type: 'string' } },
    allowPositionals: true,
  });
  const models = findModels(positionals);
  if (models.length === 0) throw new Error('Name a model, or a folder of them.');
  await buildPackage();
  const server = await serveRace();

  console.log(`${cpus().length} × ${cpus()[0]?.model}. Medians of ${values.runs} runs, in ms\n`);
  const row = table('Model', ...Object.values(viewers), 'Against the faster');
  const ratios: number[] = [];
  for (const model of models) {
    const runs = new Map(Object.keys(viewers).map((name) => [name as Viewer, [] as number[]]));
    for (let round = 0; round < Number(values.runs); round++) {
      for (const [viewer, own] of runs)
        own.push(await runOnce(server.url, viewer, model, values.pictures));
    }
    const medians = [...runs.values()].map((own) => (own.some(isNaN) ? NaN : median(own)));
    const [own = NaN, ...peers] = medians;
    const finished = peers.filter((milliseconds) => !isNaN(milliseconds));
    const ratio = finished.length > 0 ? Math.min(...finished) / own : NaN;
    row(model.name, ...medians.map((ms) => (isNaN(ms) ? 'FAILED' : whole(ms))), times(ratio));
    ratios.push(ratio);
  }
  server.close();
  const least = Math.min(...ratios);
  console.log(`\nGeometric mean ${times(geometricMean(ratios))}, least ${times(least)}`);
});
