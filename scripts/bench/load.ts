// usage: npm run bench -- [--runs N] FOLDER-OR-FILE...
// Times Oriel's shipped wasm beside web-ifc and ifc-lite. Each run is a fresh process, and the engines take turns.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildPackage } from '../build.js';
import { root, whenMain } from '../setup/shell.js';
import { geometricMean, median, table, whole } from './figures.js';
import { findModels } from './models.js';

interface Run {
  ms: number;
  triangles: number;
}

const engines = ['oriel', 'web-ifc', 'ifc-lite'];

/** An engine that fails on a model takes forever. */
function runOnce(engine: string, path: string): Run {
  try {
    const script = join(root, 'scripts/bench/load-once.js');
    const printed = execFileSync(process.execPath, [script, engine, path], {
      encoding: 'utf8',
      stdio: 'pipe',
    });
    return JSON.parse(printed.trim().split('\n').at(-1) ?? '') as Run;
  } catch (error) {
    if (engine === 'oriel') throw error;
    return { ms: Infinity, triangles: 0 };
  }
}

whenMain(import.meta.url, async () => {
  const options = { runs: { type: 'string', default: '5' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const models = findModels(positionals);
  if (models.length === 0) throw new Error('usage: npm run bench -- [--runs N] FOLDER-OR-FILE...');
  await buildPackage();

  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, medians of ${values.runs} runs\n`,
  );
  const row = table(
    'Model',
    'MB',
    'Triangles',
    'Oriel, ms',
    'web-ifc, ms',
    'ifc-lite, ms',
    'Against the faster',
  );
  const ratios = models.map(({ name, path, megabytes }) => {
    const rounds = Array.from({ length: Number(values.runs) }, () =>
      engines.map((engine) => runOnce(engine, path)),
    );
    const times = engines.map((_, place) => median(rounds.map((round) => round[place]?.ms ?? NaN)));
    const [own = NaN, ...peers] = times;
    const ratio = Math.min(...peers) / own;
    row(
      name,
      megabytes.toFixed(1),
      whole(rounds[0]?.[0]?.triangles ?? 0),
      ...times.map(whole),
      `${ratio.toFixed(1)}×`,
    );
    return ratio;
  });
  console.log(
    `\nGeometric mean ${geometricMean(ratios).toFixed(1)}×, least ${Math.min(...ratios).toFixed(1)}×`,
  );
});
