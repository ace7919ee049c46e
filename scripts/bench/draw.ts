// usage: npm run bench:draw -- [--runs N] [--dist FOLDER] FOLDER-OR-FILE...
// Times the plan of the fullest storey, as SVG, against the model's load, in the shipped wasm. It
// counts processor time, and each run works on a model that has just been opened.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import type * as headless from '../../www/src/headless.js';
import { buildPackage } from '../build.js';
import { root, whenMain } from '../setup/shell.js';
import { geometricMean, median, processorMilliseconds, table, times, whole } from './figures.js';
import { findModels } from './models.js';

type Open = typeof headless.open;

/** The id of the storey that has the most elements. */
async function fullestStorey(open: Open, bytes: Uint8Array): Promise<number | undefined> {
  const model = await open(bytes);
  const counted = model
    .summary()
    .storeys.map(({ id }) => ({ id, count: model.query('expand', { keys: [id] }).length }));
  model.close();
  return counted.sort((a, b) => b.count - a.count)[0]?.id;
}

/**
 * The load's time, and then those of two plans as multiples of it. The first includes opening and
 * meshing the model in the analysis engine. The second has another cut, so it keeps only the meshes.
 */
async function timeRun(open: Open, bytes: Uint8Array, plan: number): Promise<number[]> {
  const load = await processorMilliseconds(async () => {
    const model = await open(bytes);
    model.meshes();
    model.close();
  });
  const model = await open(bytes);
  const timePlan = (cutHeight: number) =>
    processorMilliseconds(async () => (await model.drawing({ plan, cutHeight })).svg());
  const first = await timePlan(1.19);
  const further = await timePlan(1.2);
  model.close();
  return [load, further / load, first / load];
}

whenMain(import.meta.url, async () => {
  const { values, positionals } = parseArgs({
    options: { runs: { type: 'string', default: '5' }, dist: { type: 'string' } },
    allowPositionals: true,
  });
  const models = findModels(positionals);
  if (models.length === 0) throw new Error('Name a model, or a folder of them.');
  if (values.dist === undefined) await buildPackage();
  const entry = join(resolve(root, values.dist ?? 'www/dist'), 'headless.js');
  const { open } = (await import(pathToFileURL(entry).href)) as typeof headless;

  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
  console.log(`Medians of ${values.runs} runs, after one that warms up\n`);
  const row = table('Model', 'Load, ms', 'A plan', 'The first plan');
  const allRatios: number[][] = [];
  for (const { name, path } of models) {
    const bytes = new Uint8Array(readFileSync(path));
    const storey = await fullestStorey(open, bytes);
    if (storey === undefined) {
      row(name, 'No storeys');
      continue;
    }
    const warmUp = await timeRun(open, bytes, storey);
    const runs: number[][] = [];
    while (runs.length < Number(values.runs)) runs.push(await timeRun(open, bytes, storey));
    const [load = NaN, ...ratios] = warmUp.map((_, at) =>
      median(runs.map((run) => run[at] ?? NaN)),
    );
    row(name, whole(load), ...ratios.map(times));
    allRatios.push(ratios);
  }
  const means = [0, 1].map((at) => geometricMean(allRatios.map((each) => each[at] ?? NaN)));
  row('Geometric mean', '', ...means.map(times));
});
