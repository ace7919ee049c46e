// Runs in the browser: watches what one load into the element takes.
import type { LoadOptions } from '../../www/src/element/load.js';
import type { OrielViewer } from '../../www/src/oriel-viewer.js';
import { seenFinished } from './gpu.js';

/** Times are in milliseconds from the call of `load`. */
export interface Load {
  /** When the GPU has drawn the first frame with triangles in it. */
  firstElements: number;
  /** When the view has been handed the last element. */
  meshed: number;
  /** When the GPU has drawn the whole model. */
  whole: number;
  /** 0 if none took 50 ms. */
  longestTask: number;
}

export async function watchLoad(
  viewer: OrielViewer,
  url: string,
  options: LoadOptions,
): Promise<Load> {
  const tasks: PerformanceEntry[] = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  observer.observe({ type: 'longtask' });
  const start = performance.now();
  const drawn = async () => {
    const canvas = viewer.shadowRoot?.querySelector('canvas');
    if (!canvas) throw new Error('The viewer has no canvas.');
    await seenFinished(canvas);
    return performance.now() - start;
  };
  let meshed = 0;
  let firstElements: Promise<number> | undefined;
  viewer.addEventListener('progress', ({ detail }) => {
    if (detail.phase === 'meshing' && detail.fraction < 1) meshed = performance.now() - start;
  });
  viewer.addEventListener('frame', () => {
    if (meshed > 0 && viewer.statistics?.triangles) firstElements ??= drawn();
  });
  await viewer.load(url, options);
  const whole = await drawn();
  await new Promise((next) => setTimeout(next));
  const longestTask = Math.max(
    0,
    ...[...tasks, ...observer.takeRecords()].map((task) => task.duration),
  );
  return { firstElements: (await firstElements) ?? whole, meshed, whole, longestTask };
}
