// usage: npm run bench:large -- [--backend webgpu|webgl] MODEL
// Merges copies of a model to 100 MB, 1 GB and 2 GB, then opens, orbits, picks and searches each in Chromium.
// It also meshes 400 MB with one worker and with two.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Page } from 'playwright-core';
import { buildPackage } from '../build.js';
import { whenMain } from '../setup/shell.js';
import { median, table, times, whole } from './figures.js';
import { merge } from './merge.js';
import { findModels, scratchFolder } from './models.js';
import { peakMegabytes, withViewer } from './page.js';
import { timeAlone } from './workers.js';

const workerRuns = 3;

/** Gives the time of the search. It throws if the model does not answer as it should. */
async function explore(page: Page): Promise<number> {
  const azimuth = () => page.evaluate<number>('viewer.camera.orientation.azimuth');
  const before = await azimuth();
  await page.mouse.move(320, 200);
  await page.mouse.down();
  await page.mouse.move(380, 210);
  await page.mouse.up();
  if ((await azimuth()) === before) throw new Error('Dragging did not orbit the model.');
  return page.evaluate<number>(`(async () => {
    const start = performance.now();
    const found = await viewer.search('IsExternal = true');
    const took = performance.now() - start;
    if (found.length === 0) throw new Error('The search found nothing.');
    await viewer.fit(found.at(-1));
    await viewer.screenshot();
    if (!viewer.measure.pick(320, 200)) throw new Error('Nothing could be picked.');
    return took;
  })()`);
}

async function merged(source: string, megabytes: number): Promise<string> {
  const path = join(scratchFolder(), `${megabytes}.ifc`);
  await merge(source, megabytes, path);
  return path;
}

async function compareWorkers(path: string): Promise<void> {
  const runs = await timeAlone(path, workerRuns, { shareEqualShapes: false });
  const one = median(runs.map(([one]) => one));
  const two = median(runs.map(([, two]) => two));
  console.log(`One worker: ${whole(one)} ms. Two: ${whole(two)} ms (${times(one / two)})\n`);
}

whenMain(import.meta.url, async () => {
  const options = { backend: { type: 'string', default: 'webgpu' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [model] = findModels(positionals);
  if (!model) throw new Error('usage: npm run bench:large -- [--backend webgpu|webgl] MODEL');
  await buildPackage();
  await compareWorkers(await merged(model.path, 400));
  const paths = [];
  for (const megabytes of [100, 1000, 2000]) paths.push(await merged(model.path, megabytes));

  const headings = [
    'Load, s',
    'Longest task, ms',
    'Search, s',
    'Page and workers, MB',
    'GPU process, MB',
  ];
  const row = table('Sharing', 'File, MB', ...headings, 'Growth in time', 'Growth in memory');
  for (const shareEqualShapes of [true, false]) {
    let smaller: { time: number; memory: number } | undefined;
    for (const path of paths) {
      await withViewer(
        path,
        { backend: values.backend, shareEqualShapes },
        async (load, page, browser) => {
          const [size, search] = [statSync(path).size / 1e6, await explore(page)];
          const memory = await peakMegabytes(browser, 'renderer');
          const growth = smaller ? [load.whole / smaller.time, memory / smaller.memory] : [];
          row(
            shareEqualShapes ? 'on' : 'off',
            whole(size),
            (load.whole / 1000).toFixed(1),
            load.longestTask > 0 ? whole(load.longestTask) : 'under 50',
            (search / 1000).toFixed(1),
            `${whole(memory)} (${(memory / size).toFixed(2)}×)`,
            whole(await peakMegabytes(browser, 'GPU')),
            ...[0, 1].map((place) => (growth[place] ? `${growth[place].toFixed(1)}×` : '')),
          );
          smaller = { time: load.whole, memory };
        },
      );
    }
  }
});
