// Runs in the browser: times the workers alone, with no view to draw what they mesh.
import { WorkerPool } from '../../www/src/engine/pool.js';
import { openFile } from '../../www/src/engine/file.js';
import type { OpenOptions } from '../../www/src/generated/engine.js';

const warmUps = 2;

/** Each run's time with one worker and with two. */
export async function timeOneAndTwo(
  url: string,
  runs: number,
  options: OpenOptions,
): Promise<[number, number][]> {
  const bytes = await (await fetch(url)).arrayBuffer();
  const times: [number, number][] = [];
  while (times.length < warmUps + runs)
    times.push([await timeMeshing(bytes, options, 1), await timeMeshing(bytes, options, 2)]);
  return times.slice(warmUps);
}

/** From bytes in memory until the page has every batch, with the start of the workers. In milliseconds. */
async function timeMeshing(
  bytes: ArrayBuffer,
  options: OpenOptions,
  workers: number,
): Promise<number> {
  const life = new AbortController();
  const start = performance.now();
  const pool = new WorkerPool(openFile(bytes, life.signal), options, workers, life.signal);
  await pool.read();
  await pool.open();
  await pool.mesh(() => undefined);
  const milliseconds = performance.now() - start;
  life.abort();
  // Ending the workers takes time too.
  await new Promise((next) => setTimeout(next, 300));
  return milliseconds;
}
