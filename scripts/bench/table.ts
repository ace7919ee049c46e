// usage: npm run bench:table -- [--runs N] [--dist FOLDER] FOLDER-OR-FILE...
// Times tables of every element against the model's load, in the shipped wasm. It counts processor
// time, and each run works on a model that has just been opened.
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

const measured = (...names: string[]) => names.map((name) => `Measured.${name}`);
const usualFigures = measured('Volume', 'Area', 'Length');
const otherFigures = measured(
  'GrossVolume',
  'FootprintArea',
  'SideArea',
  'Width',
  'Height',
  'Mass',
);
const facts = ['Class', 'Name', 'Storey', 'Type', 'Material'];

const tables = {
  Properties: [...facts, 'Pset_WallCommon.IsExternal', 'LoadBearing', 'Reference', 'NetVolume'],
  'Volume, area and length': ['Class', 'Name', ...usualFigures],
  'All nine figures': ['Class', 'Name', ...usualFigures, ...otherFigures],
};

/** From bytes in memory to every mesh in JavaScript arrays, as `npm run bench` has it. */
function timeLoad(open: Open, bytes: Uint8Array): Promise<number> {
  return processorMilliseconds(async () => {
    const model = await open(bytes);
    model.meshes();
    model.close();
  });
}

/** The first table includes opening the model in the analysis engine. The second only regroups. */
async function timeTable(open: Open, bytes: Uint8Array, columns: string[]) {
  const model = await open(bytes);
  const make = (groups: string[]) => model.table({ columns, groups, allowUnknownColumns: true });
  const first = await processorMilliseconds(() => make([]));
  const regrouping = await processorMilliseconds(() => make(['Class']));
  model.close();
  return { first, regrouping };
}

/** The load's time, and then each table's and that of regrouping the last, as multiples of it. */
async function timeRun(open: Open, bytes: Uint8Array): Promise<number[]> {
  const load = await timeLoad(open, bytes);
  const timed = [];
  for (const columns of Object.values(tables)) timed.push(await timeTable(open, bytes, columns));
  const all = [...timed.map(({ first }) => first), timed.at(-1)?.regrouping ?? NaN];
  return [load, ...all.map((time) => time / load)];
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
  const row = table('Model', 'Load, ms', ...Object.keys(tables), 'Regrouping');
  const allRatios: number[][] = [];
  for (const { name, path } of models) {
    const bytes = new Uint8Array(readFileSync(path));
    const warmUp = await timeRun(open, bytes);
    const runs: number[][] = [];
    while (runs.length < Number(values.runs)) runs.push(await timeRun(open, bytes));
    const [load = NaN, ...ratios] = warmUp.map((_, at) =>
      median(runs.map((run) => run[at] ?? NaN)),
    );
    row(name, whole(load), ...ratios.map(times));
    allRatios.push(ratios);
  }
  const means = allRatios[0]?.map((_, at) =>
    geometricMean(allRatios.map((each) => each[at] ?? NaN)),
  );
  row('Geometric mean', '', ...(means ?? []).map(times));
});
