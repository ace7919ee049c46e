// Runs in the browser: times the workers alone, with no view to draw what they mesh.
import { Crew } from '../../www/src/engine/crew.js';
import { openFile } from '../../www/src/engine/file.js';

/** From bytes in memory until the page has every batch, with the start of the workers. In milliseconds. */
export async function timeMeshing(bytes: ArrayBuffer, workers: number): Promise<number> {
  const life = new AbortController();
  const start = performance.now();
  const crew = new Crew(0, life.signal);
  const file = await openFile(bytes, life.signal);
  await crew.read(file, workers);
  await crew.open();
  await crew.mesh(file, () => undefined);
  const milliseconds = performance.now() - start;
  life.abort();
  return milliseconds;
}
