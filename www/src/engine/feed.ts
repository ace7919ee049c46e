// Streams a file into workers, holding no more than a few chunks of it on the page.
import type { EngineKind } from '../assets.js';
import type { OrielError } from '../errors.js';
import { type ModelFile, smallFileBytes } from './file.js';
import { EngineWorker } from './worker.js';

const bytesInFlight = 8 << 20;
/** About how much larger a model is than its zip. */
const zipRatio = 8;

/**
 * Gives every worker a copy of the file. The helpers are ended as soon as it proves too large for that.
 * Only a failure of the first worker is an error.
 */
export async function feed(
  file: ModelFile,
  [first, ...helpers]: readonly [EngineWorker, ...EngineWorker[]],
  signal: AbortSignal,
  onProgress?: (bytes: number) => void,
): Promise<void> {
  let [sent, acknowledged, limit] = [0, 0, smallFileBytes];
  const toAll = (call: (worker: EngineWorker) => Promise<void>) => {
    for (const helper of helpers) if (!helper.ended) call(helper).catch(() => helper.end());
    return call(first).catch((error: OrielError) => first.end(error));
  };
  let last = toAll((worker) => worker.call('begin', file.size));
  for await (const chunk of file.chunks(signal)) {
    if (sent === 0 && chunk[0] === 0x50 && chunk[1] === 0x4b) limit /= zipRatio;
    sent += chunk.length;
    if (Math.max(sent, file.size) > limit) helpers.forEach((helper) => helper.end());
    last = toAll((worker) => worker.call('push', worker === first ? chunk : chunk.slice()));
    if (sent - acknowledged > bytesInFlight) acknowledged = await last.then(() => sent);
    if (first.ended) throw first.ended;
    onProgress?.(sent);
  }
}

/** A new worker that has indexed one model of the file. */
export async function reopen(
  kind: EngineKind,
  file: ModelFile,
  index: number,
  signal: AbortSignal,
) {
  const worker = new EngineWorker(kind, signal);
  try {
    await feed(file, [worker], signal);
    await worker.call('open', index);
    return worker;
  } catch (error) {
    worker.end();
    throw error;
  }
}
