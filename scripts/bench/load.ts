// usage: npm run bench -- [--runs N] [--against DIST-FOLDER]... FOLDER-OR-FILE...
// Times Oriel's shipped wasm beside web-ifc and ifc-lite, or beside other builds of Oriel. Each run
// is a fresh process, and the engines take turns.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildPackage } from '../build.js';
import { root, whenMain } from '../setup/shell.js';
import { geometricMean, median, table, times, whole } from './figures.js';
import { findModels } from './models.js';

interface Run {
  coldMs: number;
  warmMs: number;
  triangles: number;
}

const ownBuild = join(root, 'www/dist');
const peers = ['web-ifc', 'ifc-lite', 'ifc-lite, shared'];

/** `engine` is a peer's name, or a folder with a build of Oriel. A failure is an `Error`. */
function runOnce(engine: string, path: string): Run | Error {
  const script = join(root, 'scripts/bench/load-once.js');
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, engine, path], {
    encoding: 'utf8',
  });
  if (status !== 0) return new Error(`${engine} failed on ${path}:\n${stderr.trim().slice(-500)}`);
  return JSON.parse(stdout.trim().split('\n').at(-1) ?? '') as Run;
}

/** Returns the medians, or `undefined` after printing why the engine failed. */
function summarise(runs: (Run | Error)[]): Run | undefined {
  const failure = runs.find((run) => run instanceof Error);
  if (failure) return void console.error(failure.message);
  const middle = (key: keyof Run) => median((runs as Run[]).map((run) => run[key]));
  return { coldMs: middle('coldMs'), warmMs: middle('warmMs'), triangles: middle('triangles') };
}

function measure(engines: string[], path: string, rounds: number): (Run | undefined)[] {
  const runs = new Map(engines.map((engine) => [engine, [] as (Run | Error)[]]));
  for (let round = 0; round < rounds; round++) {
    for (const [engine, own] of runs) own.push(runOnce(engine, path));
  }
  return [...runs.values()].map(summarise);
}

function describe(run: Run | undefined): string {
  if (!run) return 'FAILED';
  return [run.coldMs, run.warmMs, run.triangles].map(whole).join(' / ');
}

whenMain(import.meta.url, async () => {
  const { values, positionals } = parseArgs({
    options: {
      runs: { type: 'string', default: '5' },
      against: { type: 'string', multiple: true },
    },
    allowPositionals: true,
  });
  const models = findModels(positionals);
  if (models.length === 0) throw new Error('Name a model, or a folder of them.');
  await buildPackage();
  const others = values.against?.map((folder) => resolve(folder)) ?? peers;

  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
  console.log(`Medians of ${values.runs} runs: cold ms / warm ms / triangles\n`);
  const row = table('Model', 'MB', 'Oriel', ...others, 'Cold', 'Warm');
  const coldRatios: number[] = [];
  const warmRatios: number[] = [];
  for (const { name, path, megabytes } of models) {
    const [own, ...rest] = measure([ownBuild, ...others], path, Number(values.runs));
    const finished = rest.filter((run) => run !== undefined);
    if (!own || finished.length === 0) throw new Error(`There is nothing to compare on ${name}.`);
    const cold = Math.min(...finished.map((run) => run.coldMs)) / own.coldMs;
    const warm = Math.min(...finished.map((run) => run.warmMs)) / own.warmMs;
    row(name, megabytes.toFixed(1), ...[own, ...rest].map(describe), times(cold), times(warm));
    coldRatios.push(cold);
    warmRatios.push(warm);
  }
  console.log('\nAgainst the fastest of the others:');
  for (const [name, ratios] of Object.entries({ Cold: coldRatios, Warm: warmRatios })) {
    const least = Math.min(...ratios);
    console.log(`${name}: geometric mean ${times(geometricMean(ratios))}, least ${times(least)}`);
  }
});
